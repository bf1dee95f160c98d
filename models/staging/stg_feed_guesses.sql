{{ config(enabled=is_enabled(), materialized='table') }}

-- F0: the var decides which guesses are in force. Without it all are, unless the command read only
-- a format whose claims are final.
{%- set guesses = ref('episode_measures', 'feed_guesses') %}

with final_formats as (
    select count(*) as notes from ({{ read_input('load_finding') }}) as findings
    where finding = 'final_format' and {{ (names_chosen('feed_guesses') is none) | lower }}
)

select
    guesses.*,
    final_formats.notes = 0 and {{ is_chosen('feed_guesses', guesses, 'guess') }} as is_in_force
from {{ guesses }} as guesses
cross join final_formats
