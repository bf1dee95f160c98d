{{ config(materialized='table') }}

-- F0: the var decides which guesses are in force. Without it all are, unless the command read only
-- a format whose claims are final.
{%- set names = ['twins', 'payment_habit', 'two_payers', 'newborns', 'centres'] %}
{%- set chosen = names_chosen('feed_guesses', names) %}

with final_formats as (
    select count(*) as notes from ({{ read_input('load_finding') }}) as findings
    where finding = 'final_format'
)

select
    guesses.*,
    {%- if chosen is none %}
    final_formats.notes = 0 as is_in_force
    {%- else %}
    guesses.guess in ('{{ chosen | join("', '") }}') as is_in_force
    {%- endif %}
from {{ ref('episode_measures', 'feed_guesses') }} as guesses
cross join final_formats
