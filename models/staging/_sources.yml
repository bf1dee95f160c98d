# The one declared list of input tables and columns. The staging models and the command read it.
#   kind       how a value is read: text, code, date, money, number or flag
#   required   the build stops without this table or column
#   unless     a column that takes this required one's place
#   lenient    an unreadable value is missing and reported, and rejects no row
#   aliases    older names that are read too
#   if_absent  what a missing optional column does to the results; shown in data_quality,
#              as a warning with warn_if_absent, and not at all when one of stand_ins is there
#              or the measure only_for is not built
sources:
  - name: episode_measures_input
    description: The plan's enrollment, claims and optional reference tables. Columns may be typed or text.
    database: "{{ var('input_database', none) or target.get('database') or '' }}"
    schema: "{{ var('input_schema', 'input') }}"
    config:
      enabled: "{{ var('episode_measures_enabled', true) | as_bool }}"
    tables:
      - name: eligibility
        identifier: "{{ var('input_tables', {}).get('eligibility', 'eligibility') }}"
        description: One row per span of enrollment. Spans may overlap.
        config:
          meta: {required: true}
        columns:
          - name: person_id
            description: The person, with one id across plans and tables.
            config: {meta: {kind: text, required: true, aliases: [patient_id]}}
          - name: birth_date
            description: Date of birth. A person without one is excluded from every measure.
            config: {meta: {kind: date, required: true}}
          - name: sex
            description: Male or female, in any usual spelling (M, F, 1, 2). Anything else is unknown.
            config: {meta: {kind: text, required: true, aliases: [gender]}}
          - name: enrollment_start_date
            description: First day of the span.
            config: {meta: {kind: date, required: true, unless: year_month}}
          - name: enrollment_end_date
            description: Last day of the span. Null or the year 9999 means open.
            config: {meta: {kind: date, required: true, unless: year_month}}
          - name: year_month
            description: The month that a row with no start covers, as 202401 or 2024-01.
            config: {meta: {kind: code, lenient: true}}
          - name: data_source
            description: The feed. A later file corrects only the spans of its own feed.
            config: {meta: {kind: text, lenient: true}}
          - name: file_name
            description: The file that the row came in. Of two rows for one span, the later stands.
            config: {meta: {kind: text, lenient: true}}
          - name: file_date
            description: When the file was delivered. Of two rows, the later stands.
            config: {meta: {kind: date, lenient: true}}
          - name: file_order
            description: The file's place among the files, where names do not sort as text. The command fills it.
            config: {meta: {kind: number, lenient: true}}
          - name: death_date
            description: Date of death. Coverage ends on it.
            config: {meta: {kind: date}}
          - name: race
            description: Race, for the emergency measure's strata.
            config:
              meta:
                kind: text
                only_for: asthma_ed
                if_absent: The emergency rate's race and ethnicity strata are unknown or Hispanic.
          - name: ethnicity
            description: Hispanic or not, for the emergency measure's strata.
            config:
              meta:
                kind: text
                only_for: asthma_ed
                if_absent: Only children whose race says so count as Hispanic.
          - name: state
            description: State of residence, as a name or postal code.
            config:
              meta:
                kind: text
                if_absent: Region and state summaries are unknown unless a county or ZIP code is given.
          - name: zip_code
            description: ZIP code of residence. It gives the county when county_fips does not.
            config: {meta: {kind: code}}
          - name: county_fips
            description: Five-digit county code, for urban influence and poverty.
            config: {meta: {kind: code}}
          - name: payer_type
            description: Commercial, Medicaid, Medicare and so on.
            config:
              meta:
                kind: text
                only_for: asthma_ed
                if_absent: The emergency rate's insurance stratum is unknown.
          - name: plan
            description: The plan's name. Coverage is counted across plans.
            config: {meta: {kind: text}}
          - name: benefit_type
            description: HMO, PPO, FFS, PCCM or another.
            config:
              meta:
                kind: text
                only_for: asthma_ed
                if_absent: The emergency rate's benefit type stratum is unknown.
          - name: medical_benefit
            description: Whether the span has a medical benefit. Missing means it has.
            config: {meta: {kind: flag}}
          - name: pharmacy_benefit
            description: Whether the span has a pharmacy benefit. Missing means it has.
            config:
              meta:
                kind: flag
                if_absent: Everyone is taken to have a pharmacy benefit, so those without one look cheap.

      - name: medical_claim
        identifier: "{{ var('input_tables', {}).get('medical_claim', 'medical_claim') }}"
        description: One row per professional or institutional claim line, with the claim's header repeated on each.
        config:
          meta: {required: true}
          loaded_at_query: "{{ episode_measures.latest_day(this, 'claim_start_date') }}"
          freshness:  # none where a host's model stands in for the source
            warn_after: {period: day, count: "{{ none if 'medical_claim' in var('input_models', {}) else 45 }}"}
            error_after: {period: day, count: "{{ none if 'medical_claim' in var('input_models', {}) else 90 }}"}
        columns:
          - name: claim_id
            description: The claim.
            config: {meta: {kind: text, required: true}}
          - name: claim_line_number
            description: The line within the claim.
            config: {meta: {kind: number, required: true}}
          - name: claim_type
            description: Professional or institutional.
            config: {meta: {kind: text, required: true}}
          - name: person_id
            description: The person, with one id across plans and tables.
            config: {meta: {kind: text, required: true, aliases: [patient_id]}}
          - name: data_source
            description: The feed. A claim id is unique only within it.
            config: {meta: {kind: text}}
          - name: claim_start_date
            description: First day of the claim.
            config: {meta: {kind: date, required: true}}
          - name: claim_end_date
            description: Last day of the claim.
            config:
              meta:
                kind: date
                if_absent: A stay with no discharge date lasts one day, so episodes that need an overnight stay are missed.
          - name: claim_line_start_date
            description: First day of the line. It is the service date where given.
            config: {meta: {kind: date}}
          - name: claim_line_end_date
            description: Last day of the line.
            config: {meta: {kind: date}}
          - name: admission_date
            description: Admission date of a stay.
            config:
              meta:
                kind: date
                if_absent: A stay starts on its claim's start date.
          - name: discharge_date
            description: Discharge date of a stay.
            config:
              meta:
                kind: date
                if_absent: A stay ends on its claim's end date.
          - name: discharge_disposition_code
            description: Patient status. 30 marks an interim bill.
            config:
              meta:
                kind: code
                if_absent: Back-to-back interim bills count as separate stays.
          - name: place_of_service_code
            description: Place of service of a professional line.
            config:
              meta:
                kind: code
                if_absent: Some nursing home, hospice and dialysis care is missed, so fewer people are excluded.
          - name: bill_type_code
            description: Type of bill of an institutional claim.
            config:
              meta:
                kind: code
                if_absent: Any institutional claim with a DRG or an admission date counts as an acute stay, and voids are missed.
                warn_if_absent: true
          - name: drg_code_type
            description: The kind of DRG, such as ms-drg, HG43 or apr-drg. Missing means ms-drg.
            config: {meta: {kind: text}}
          - name: drg_code
            description: The stay's DRG. An APR-DRG may carry its severity, as 1392, 139.2 or 139-2.
            config:
              meta:
                kind: code
                if_absent: Stays are priced by ADSC or by the overall average.
                stand_ins: [ms_drg_code, apr_drg_code]
          - name: ms_drg_code
            description: An older name for a drg_code of type ms-drg.
            config: {meta: {kind: code}}
          - name: apr_drg_code
            description: An older name for a drg_code of type apr-drg.
            config: {meta: {kind: code}}
          - name: revenue_center_code
            description: Revenue code of an institutional line.
            config:
              meta:
                kind: code
                if_absent: Emergency, hospice, dialysis and cancer care billed only by revenue code is missed.
          - name: service_unit_quantity
            description: Units of service. Missing or below zero counts as 1.
            config:
              meta:
                kind: number
                if_absent: Every line is priced as one unit.
          - name: hcpcs_code
            description: CPT or HCPCS code of the line.
            config:
              meta:
                kind: code
                if_absent: No visits, tests or outpatient procedures are found, and no physician is attributed.
                warn_if_absent: true
          - name: hcpcs_modifier_1
            description: First modifier.
            config:
              meta:
                kind: code
                if_absent: The professional and technical parts of a service share one price, and assistants look like performers.
          - name: rendering_npi
            description: Who gave the care.
            config:
              meta:
                kind: code
                if_absent: No episode is attributed to a physician who does not bill alone.
                warn_if_absent: true
          - name: billing_npi
            description: Who billed. It stands in for a missing facility_npi.
            config: {meta: {kind: code}}
          - name: facility_npi
            description: The facility.
            config:
              meta:
                kind: code
                if_absent: Hospitals are known by billing_npi, or not at all.
          - name: paid_amount
            description: What the plan paid. Negative on a reversal.
            config: {meta: {kind: money, required: true}}
          - name: allowed_amount
            description: The allowed amount.
            config:
              meta:
                kind: money
                if_absent: Care paid wholly by the member looks unpaid and is left out of costs.
          - name: paid_days
            description: Paid days of an inpatient claim. They cap its length of stay.
            config: {meta: {kind: number}}
          - name: major_surgery_flag
            description: Whether the stay had major surgery. Missing means that the procedure codes decide.
            config: {meta: {kind: flag}}
          - name: encounter_flag
            description: Set on capitated care, which counts although nothing was paid.
            config: {meta: {kind: flag}}
          - name: file_name
            description: The file that the row came in. A row repeated in another file counts once.
            config: {meta: {kind: text}}
          - name: claim_status
            description: paid, denied, pending, rejected, reversal, void, reversed or cancelled. Missing means paid.
            config: {meta: {kind: text, lenient: true}}
          - name: claim_version
            description: The highest version of a claim stands.
            config: {meta: {kind: number, lenient: true}}
          - name: original_claim_id
            description: The claim that this one replaces or voids.
            config: {meta: {kind: text, lenient: true}}
          - name: paid_date
            description: When the row was adjudicated. Of two rows, the later stands.
            config: {meta: {kind: date, lenient: true}}
          - name: file_date
            description: When the file was delivered. Of two rows, the later stands.
            config: {meta: {kind: date, lenient: true}}
          - name: file_order
            description: The file's place among the files, where names do not sort as text. The command fills it.
            config: {meta: {kind: number, lenient: true}}
          - name: claim_frequency_code
            description: 7 replaces a claim and 8 voids one. Missing means the bill type's last digit.
            config: {meta: {kind: code, lenient: true}}
          - name: claim_paid_amount
            description: What the plan paid for the whole claim, on each of its lines.
            config: {meta: {kind: money, lenient: true}}
          - name: charge_amount
            description: The line's billed charge. It shares out a payment for the whole claim.
            config: {meta: {kind: money, lenient: true}}
          - name: hcpcs_modifier_2
            description: A further modifier.
            config: {meta: {kind: code, lenient: true}}
          - name: hcpcs_modifier_3
            description: A further modifier.
            config: {meta: {kind: code, lenient: true}}
          - name: hcpcs_modifier_4
            description: A further modifier.
            config: {meta: {kind: code, lenient: true}}
          - name: hcpcs_modifier_5
            description: A further modifier.
            config: {meta: {kind: code, lenient: true}}
          - name: billing_tin
            description: The billing provider's tax id. It groups physicians into practices.
            config: {meta: {kind: code, lenient: true}}
          - name: rendering_tin
            description: The rendering provider's tax id. It stands in for a missing billing_tin.
            config: {meta: {kind: code, lenient: true}}
          - name: rendering_specialty
            description: The rendering provider's specialty. It marks surgery centres that the provider table lacks.
            config: {meta: {kind: code, lenient: true}}
          - name: facility_ccn
            description: The facility's CMS Certification Number. It marks long-term, rehabilitation and psychiatric hospitals and units.
            config: {meta: {kind: code, lenient: true}}
          - name: admit_type_code
            description: Type of admission. 3 is elective, and such a stay is no readmission.
            config: {meta: {kind: code, lenient: true}}
          - name: diagnosis_code_type
            description: icd-9-cm or icd-10-cm.
            config:
              meta:
                kind: text
                if_absent: Claims that end before October 2015 are read as ICD-9, later ones as ICD-10.
          - name: diagnosis_code_1
            description: The principal diagnosis.
            config: {meta: {kind: code, required: true}}
          - name: diagnosis_code_2
            description: A further diagnosis.
            config:
              meta:
                kind: code
                if_absent: Only principal diagnoses find cohorts, exclusions and comorbidities.
                warn_if_absent: true
          - &diagnosis {name: diagnosis_code_3, description: A further diagnosis., config: {meta: {kind: code}}}
          - {<<: *diagnosis, name: diagnosis_code_4}
          - {<<: *diagnosis, name: diagnosis_code_5}
          - {<<: *diagnosis, name: diagnosis_code_6}
          - {<<: *diagnosis, name: diagnosis_code_7}
          - {<<: *diagnosis, name: diagnosis_code_8}
          - {<<: *diagnosis, name: diagnosis_code_9}
          - {<<: *diagnosis, name: diagnosis_code_10}
          - {<<: *diagnosis, name: diagnosis_code_11}
          - {<<: *diagnosis, name: diagnosis_code_12}
          - {<<: *diagnosis, name: diagnosis_code_13}
          - {<<: *diagnosis, name: diagnosis_code_14}
          - {<<: *diagnosis, name: diagnosis_code_15}
          - {<<: *diagnosis, name: diagnosis_code_16}
          - {<<: *diagnosis, name: diagnosis_code_17}
          - {<<: *diagnosis, name: diagnosis_code_18}
          - {<<: *diagnosis, name: diagnosis_code_19}
          - {<<: *diagnosis, name: diagnosis_code_20}
          - {<<: *diagnosis, name: diagnosis_code_21}
          - {<<: *diagnosis, name: diagnosis_code_22}
          - {<<: *diagnosis, name: diagnosis_code_23}
          - {<<: *diagnosis, name: diagnosis_code_24}
          - {<<: *diagnosis, name: diagnosis_code_25}
          - name: procedure_code_type
            description: icd-9-pcs or icd-10-pcs. Missing means that the date decides.
            config: {meta: {kind: text}}
          - name: procedure_code_1
            description: An ICD procedure.
            config:
              meta:
                kind: code
                if_absent: Inpatient procedures billed only by ICD code are missed, such as dialysis and transplants.
          - &procedure {name: procedure_code_2, description: An ICD procedure., config: {meta: {kind: code}}}
          - {<<: *procedure, name: procedure_code_3}
          - {<<: *procedure, name: procedure_code_4}
          - {<<: *procedure, name: procedure_code_5}
          - {<<: *procedure, name: procedure_code_6}
          - {<<: *procedure, name: procedure_code_7}
          - {<<: *procedure, name: procedure_code_8}
          - {<<: *procedure, name: procedure_code_9}
          - {<<: *procedure, name: procedure_code_10}
          - {<<: *procedure, name: procedure_code_11}
          - {<<: *procedure, name: procedure_code_12}
          - {<<: *procedure, name: procedure_code_13}
          - {<<: *procedure, name: procedure_code_14}
          - {<<: *procedure, name: procedure_code_15}
          - {<<: *procedure, name: procedure_code_16}
          - {<<: *procedure, name: procedure_code_17}
          - {<<: *procedure, name: procedure_code_18}
          - {<<: *procedure, name: procedure_code_19}
          - {<<: *procedure, name: procedure_code_20}
          - {<<: *procedure, name: procedure_code_21}
          - {<<: *procedure, name: procedure_code_22}
          - {<<: *procedure, name: procedure_code_23}
          - {<<: *procedure, name: procedure_code_24}
          - {<<: *procedure, name: procedure_code_25}
          - name: procedure_date_1
            description: The date of that procedure.
            config: {meta: {kind: date}}
          - &procedure_date {name: procedure_date_2, description: The date of that procedure., config: {meta: {kind: date}}}
          - {<<: *procedure_date, name: procedure_date_3}
          - {<<: *procedure_date, name: procedure_date_4}
          - {<<: *procedure_date, name: procedure_date_5}
          - {<<: *procedure_date, name: procedure_date_6}
          - {<<: *procedure_date, name: procedure_date_7}
          - {<<: *procedure_date, name: procedure_date_8}
          - {<<: *procedure_date, name: procedure_date_9}
          - {<<: *procedure_date, name: procedure_date_10}
          - {<<: *procedure_date, name: procedure_date_11}
          - {<<: *procedure_date, name: procedure_date_12}
          - {<<: *procedure_date, name: procedure_date_13}
          - {<<: *procedure_date, name: procedure_date_14}
          - {<<: *procedure_date, name: procedure_date_15}
          - {<<: *procedure_date, name: procedure_date_16}
          - {<<: *procedure_date, name: procedure_date_17}
          - {<<: *procedure_date, name: procedure_date_18}
          - {<<: *procedure_date, name: procedure_date_19}
          - {<<: *procedure_date, name: procedure_date_20}
          - {<<: *procedure_date, name: procedure_date_21}
          - {<<: *procedure_date, name: procedure_date_22}
          - {<<: *procedure_date, name: procedure_date_23}
          - {<<: *procedure_date, name: procedure_date_24}
          - {<<: *procedure_date, name: procedure_date_25}

      - name: pharmacy_claim
        identifier: "{{ var('input_tables', {}).get('pharmacy_claim', 'pharmacy_claim') }}"
        description: One row per fill. The table may be empty.
        config:
          meta: {required: true}
          loaded_at_query: "{{ episode_measures.latest_day(this, 'dispensing_date') }}"
          freshness:  # none where a host's model stands in for the source
            warn_after: {period: day, count: "{{ none if 'pharmacy_claim' in var('input_models', {}) else 45 }}"}
            error_after: {period: day, count: "{{ none if 'pharmacy_claim' in var('input_models', {}) else 90 }}"}
        columns:
          - name: claim_id
            description: The claim.
            config: {meta: {kind: text, required: true}}
          - name: claim_line_number
            description: The line within the claim.
            config: {meta: {kind: number}}
          - name: person_id
            description: The person, with one id across plans and tables.
            config: {meta: {kind: text, required: true, aliases: [patient_id]}}
          - name: data_source
            description: The feed. A claim id is unique only within it.
            config: {meta: {kind: text}}
          - name: dispensing_date
            description: The day of the fill.
            config: {meta: {kind: date, required: true}}
          - name: ndc_code
            description: The NDC, as 11 digits or with dashes.
            config: {meta: {kind: code, required: true}}
          - name: days_supply
            description: Days that the fill covers.
            config:
              meta:
                kind: number
                if_absent: Fills cost their own payment, and rules on the length of a course miss them.
                warn_if_absent: true
          - name: quantity
            description: Quantity dispensed.
            config: {meta: {kind: number}}
          - name: paid_amount
            description: What the plan paid. Negative on a reversal.
            config: {meta: {kind: money, required: true}}
          - name: allowed_amount
            description: The allowed amount.
            config:
              meta:
                kind: money
                if_absent: Care paid wholly by the member looks unpaid and is left out of costs.
          - name: encounter_flag
            description: Set on capitated care, which counts although nothing was paid.
            config: {meta: {kind: flag}}
          - name: file_name
            description: The file that the row came in. A row repeated in another file counts once.
            config: {meta: {kind: text}}
          - name: claim_status
            description: paid, denied, pending, rejected, reversal, void, reversed or cancelled. Missing means paid.
            config: {meta: {kind: text, lenient: true}}
          - name: claim_version
            description: The highest version of a claim stands.
            config: {meta: {kind: number, lenient: true}}
          - name: original_claim_id
            description: The claim that this one replaces or voids.
            config: {meta: {kind: text, lenient: true}}
          - name: paid_date
            description: When the row was adjudicated. Of two rows, the later stands.
            config: {meta: {kind: date, lenient: true}}
          - name: file_date
            description: When the file was delivered. Of two rows, the later stands.
            config: {meta: {kind: date, lenient: true}}
          - name: file_order
            description: The file's place among the files, where names do not sort as text. The command fills it.
            config: {meta: {kind: number, lenient: true}}
          - name: drug_name
            description: The drug as the pharmacy spells it. It classes a fill whose NDC is unknown.
            config: {meta: {kind: text, lenient: true}}

      - name: provider
        identifier: "{{ var('input_tables', {}).get('provider', 'provider') }}"
        description: Names and specialties. Without them all physicians are peers of each other.
        columns:
          - name: npi
            description: The id that the claims use.
            config: {meta: {kind: code, required: true}}
          - name: name
            description: The name on the report card.
            config: {meta: {kind: text}}
          - name: specialty
            description: A physician's peer group.
            config: {meta: {kind: text}}
          - name: peer_group
            description: A hospital's peer group.
            config: {meta: {kind: text}}
          - name: practice_id
            description: A physician's practice. Missing means that the tax id on their claims decides.
            config: {meta: {kind: code, lenient: true}}
          - name: practice_name
            description: The name on the practice's report card.
            config: {meta: {kind: text, lenient: true}}

      - name: drug
        identifier: "{{ var('input_tables', {}).get('drug', 'drug') }}"
        description: Your NDC list. Its rows win over the bundled list of 2019.
        columns:
          - name: ndc_code
            description: An 11-digit NDC, or a product's labeler and product code with a dash between them.
            config: {meta: {kind: code, required: true}}
          - name: generic_name
            description: The ingredients.
            config: {meta: {kind: text, required: true}}
          - name: route
            description: Oral, inhaled, nasal, injected, topical and so on.
            config: {meta: {kind: text, required: true}}
          - name: drug_name
            description: The drug with its form, as a pharmacy or CMS's NADAC file spells it. It is read where neither this row nor the bundled list gives the ingredients.
            config: {meta: {kind: text, lenient: true}}
          - name: therapeutic_class
            description: A class for the service reports.
            config: {meta: {kind: text}}
          - name: redbook_class
            description: Red Book therapeutic class, for table COL-G.
            config: {meta: {kind: code}}

      - name: drg_price
        identifier: "{{ var('input_tables', {}).get('drg_price', 'drg_price') }}"
        description: Your standard price for each DRG, by the day or by the case.
        columns:
          - name: drg_code_type
            description: The DRG version.
            config: {meta: {kind: text, required: true}}
          - name: drg_code
            description: The DRG.
            config: {meta: {kind: code, required: true}}
          - name: price_year
            description: The year whose dollars the price is in.
            config: {meta: {kind: number, required: true}}
          - name: per_diem
            description: Price of one day.
            config: {meta: {kind: money, required: true, unless: case_rate}}
          - name: case_rate
            description: Price of a whole stay, for episodes by definition.
            config: {meta: {kind: money}}

      - name: adsc_price
        identifier: "{{ var('input_tables', {}).get('adsc_price', 'adsc_price') }}"
        description: Your standard price per day for stays without a DRG price.
        columns:
          - name: adsc
            description: Aggregate diagnostic service category.
            config: {meta: {kind: text, required: true}}
          - name: los_group
            description: Length of stay group, A to G.
            config: {meta: {kind: text, required: true}}
          - name: major_surgery_flag
            description: Whether the price is for stays with major surgery.
            config: {meta: {kind: flag, required: true}}
          - name: price_year
            description: The year whose dollars the price is in.
            config: {meta: {kind: number, required: true}}
          - name: per_diem
            description: Price of one day.
            config: {meta: {kind: money, required: true}}

      - name: line_price
        identifier: "{{ var('input_tables', {}).get('line_price', 'line_price') }}"
        description: Your standard price per unit of a procedure. It wins over the data's own rate.
        columns:
          - name: hcpcs_code
            description: CPT or HCPCS code.
            config: {meta: {kind: code, required: true}}
          - name: modifier
            description: The modifier that the price is for. Blank is for lines with none.
            config: {meta: {kind: code}}
          - name: side
            description: facility or professional. Blank is both.
            config: {meta: {kind: text}}
          - name: price_year
            description: The year whose dollars the price is in.
            config: {meta: {kind: number, required: true}}
          - name: unit_price
            description: Price of one unit.
            config: {meta: {kind: money, required: true}}

      - name: fill_price
        identifier: "{{ var('input_tables', {}).get('fill_price', 'fill_price') }}"
        description: Your standard price for a drug. It wins over the data's own rate.
        columns:
          - name: ndc_code
            description: The NDC, as 11 digits or with dashes.
            config: {meta: {kind: code, required: true}}
          - name: price_year
            description: The year whose dollars the price is in.
            config: {meta: {kind: number, required: true}}
          - name: unit_price
            description: Price of one unit.
            config: {meta: {kind: money, required: true}}
          - name: unit
            description: day or quantity.
            config: {meta: {kind: text, required: true}}

      - name: earlier_price
        identifier: "{{ var('input_tables', {}).get('earlier_price', 'earlier_price') }}"
        description: An earlier run's standard_prices. They win over all other prices, so that two runs' dollars compare.
        columns:
          - name: price_method
            description: How the earlier run came by the price.
            config: {meta: {kind: text, required: true}}
          - name: price_key
            description: What is priced.
            config: {meta: {kind: text, required: true}}
          - name: rate
            description: Dollars per unit, with all its digits.
            config: {meta: {kind: text, required: true}}
          - name: price_year
            description: The year whose dollars the rate is in. It is not inflated.
            config: {meta: {kind: number, required: true}}
          - name: unit
            description: What the rate is per. Release 0.1.0 has no such column.
            config: {meta: {kind: text}}
          - name: claims
            description: How many lines, fills or stays it rests on.
            config: {meta: {kind: number}}
          - name: drg_code_type
            description: The DRG version, for a DRG's price.
            config: {meta: {kind: text}}
          - name: drg_code
            description: The DRG, for a DRG's price.
            config: {meta: {kind: code}}
          - name: adsc
            description: The ADSC, for an ADSC's price.
            config: {meta: {kind: text}}
          - name: los_group
            description: The length of stay group, for an ADSC's price.
            config: {meta: {kind: text}}
          - name: major_surgery_flag
            description: Whether an ADSC's price is for stays with major surgery.
            config: {meta: {kind: flag}}

      - name: adsc_diagnosis
        identifier: "{{ var('input_tables', {}).get('adsc_diagnosis', 'adsc_diagnosis') }}"
        description: Your map from principal diagnosis to ADSC. Its rows win over the bundled map.
        columns:
          - name: diagnosis_code_type
            description: icd-9-cm or icd-10-cm.
            config: {meta: {kind: text, required: true}}
          - name: diagnosis_code
            description: A code, which covers its descendants.
            config: {meta: {kind: code, required: true}}
          - name: adsc
            description: Aggregate diagnostic service category.
            config: {meta: {kind: text, required: true}}

      - name: hcc_diagnosis
        identifier: "{{ var('input_tables', {}).get('hcc_diagnosis', 'hcc_diagnosis') }}"
        description: Your map from diagnosis to HCC version 12. It replaces the bundled map for each code type that it holds.
        columns:
          - name: diagnosis_code_type
            description: icd-9-cm or icd-10-cm.
            config: {meta: {kind: text, required: true}}
          - name: diagnosis_code
            description: A code, which covers its descendants.
            config: {meta: {kind: code, required: true}}
          - name: hcc
            description: The category.
            config: {meta: {kind: number, required: true}}

      - name: hcc_group
        identifier: "{{ var('input_tables', {}).get('hcc_group', 'hcc_group') }}"
        description: Your choice of HCCs for the fitted risk models.
        columns:
          - name: measure_id
            description: The measure.
            config: {meta: {kind: text, required: true}}
          - name: hcc
            description: The category.
            config: {meta: {kind: number, required: true}}
          - name: hcc_group
            description: include, test or exclude.
            config: {meta: {kind: text, required: true}}

      - name: code_set
        identifier: "{{ var('input_tables', {}).get('code_set', 'code_set') }}"
        description: Your additions to and removals from the code sets.
        columns:
          - name: measure_id
            description: The measure, or shared.
            config: {meta: {kind: text, required: true}}
          - name: code_set
            description: The set's name, as in the code set seeds.
            config: {meta: {kind: text, required: true}}
          - name: code_system
            description: The code system, as in the seeds, or ndc.
            config: {meta: {kind: text, required: true}}
          - name: code
            description: A code, a range, or a list of them.
            config: {meta: {kind: text, required: true}}
          - name: action
            description: add or remove.
            config: {meta: {kind: text, required: true}}
          - name: note
            description: Why you made the change.
            config: {meta: {kind: text}}

      - name: episode_definition
        identifier: "{{ var('input_tables', {}).get('episode_definition', 'episode_definition') }}"
        description: Your own episodes, one row for each measure.
        config: {meta: {holds_rules: true}}
        columns:
          - name: measure_id
            description: Its id, of lower-case letters, digits and underscores.
            config: {meta: {kind: text, required: true}}
          - name: title
            description: Its name on the pages. Missing means the id.
            config: {meta: {kind: text}}
          - name: anchor
            description: event, the default, or year for a chronic illness.
            config: {meta: {kind: text}}
          - name: days_before
            description: Days of the window before the anchor's start. Missing means 0.
            config: {meta: {kind: number}}
          - name: days_after
            description: Days of the window after the anchor's end. Missing means 30.
            config: {meta: {kind: number}}
          - name: lookback_days
            description: Days before the anchor's start for enrollment, exclusions and risk factors. Missing means 180.
            config: {meta: {kind: number}}
          - name: max_gap_days
            description: Days without coverage that are allowed, in all. Missing means 0.
            config: {meta: {kind: number}}
          - name: min_age
            description: The lowest age on the anchor's first day.
            config: {meta: {kind: number}}
          - name: max_age
            description: The highest.
            config: {meta: {kind: number}}
          - name: payer_type
            description: The payer types that are measured, separated by commas. Missing means all.
            config: {meta: {kind: text}}
          - name: max_anchor_days
            description: The most days that an anchor may last.
            config: {meta: {kind: number}}
          - name: min_visits
            description: For a year, the days with a trigger line that make a candidate. Missing means 2.
            config: {meta: {kind: number}}
          - name: counts
            description: all care in the window, the default, or only related care.
            config: {meta: {kind: text}}
          - name: with_pharmacy
            description: Whether fills count, and enrollment needs both benefits. Missing means no.
            config: {meta: {kind: flag}}
          - name: attributed_to
            description: facility or physician. Missing means facility, or physician for a year.
            config: {meta: {kind: text}}
          - name: adjust_for_trigger
            description: Whether the expected cost allows for the trigger code. Missing means yes.
            config: {meta: {kind: flag}}
          - name: note
            description: Your remarks. Nothing reads them.
            config: {meta: {kind: text}}

      - name: episode_code
        identifier: "{{ var('input_tables', {}).get('episode_code', 'episode_code') }}"
        description: The codes of your own episodes.
        config: {meta: {holds_rules: true}}
        columns:
          - name: measure_id
            description: The measure, as in episode_definition.
            config: {meta: {kind: text, required: true}}
          - name: role
            description: trigger, qualifier, related, unrelated, exclusion, risk or outcome.
            config: {meta: {kind: text, required: true}}
          - name: name
            description: The stratum; or the name of the exclusion, risk factor or outcome.
            config: {meta: {kind: text}}
          - name: code_system
            description: As in code_set, or ms-drg, apr-drg or ingredient.
            config: {meta: {kind: text, required: true}}
          - name: code
            description: A code, a range or an ingredient, or a list of them.
            config: {meta: {kind: text, required: true}}
          - name: from_date
            description: The first discharge or service date on which the row holds.
            config: {meta: {kind: date}}
          - name: to_date
            description: The last.
            config: {meta: {kind: date}}
          - name: from_day
            description: The first day on which the code counts. Day -1 is before the anchor, 0 is the anchor, and 1 is after it.
            config: {meta: {kind: number}}
          - name: to_day
            description: The last.
            config: {meta: {kind: number}}
          - name: setting
            description: For a diagnosis, a list of stay, emergency, observation and office.
            config: {meta: {kind: text}}
          - name: position
            description: For a diagnosis, principal or any.
            config: {meta: {kind: text}}
          - name: stratum
            description: For an exclusion, risk factor or outcome, the one stratum for which it holds.
            config: {meta: {kind: text}}
          - name: better
            description: For an outcome, whether a higher or a lower share is better.
            config: {meta: {kind: text}}
          - name: note
            description: Your remarks. Nothing reads them.
            config: {meta: {kind: text}}

      - name: episode_stratum
        identifier: "{{ var('input_tables', {}).get('episode_stratum', 'episode_stratum') }}"
        description: The strata of your own episodes.
        config: {meta: {holds_rules: true}}
        columns:
          - name: measure_id
            description: The measure, as in episode_definition.
            config: {meta: {kind: text, required: true}}
          - name: stratum
            description: The stratum, as its triggers name it.
            config: {meta: {kind: text, required: true}}
          - name: title
            description: Its name on the pages.
            config: {meta: {kind: text}}
          - name: service_line
            description: The group under which the pages list it.
            config: {meta: {kind: text}}
          - name: gives_way_to
            description: The strata, separated by commas, whose anchor in its window takes its place.
            config: {meta: {kind: text}}
          - name: note
            description: Your remarks. Nothing reads them.
            config: {meta: {kind: text}}

      - name: county
        identifier: "{{ var('input_tables', {}).get('county', 'county') }}"
        description: Urban influence and poverty by county, for the emergency measure's strata.
        columns:
          - name: county_fips
            description: Five-digit county code.
            config: {meta: {kind: code, required: true}}
          - name: urban_influence_code
            description: USDA urban influence code.
            config: {meta: {kind: number}}
          - name: poverty_percent
            description: Percent of all residents in poverty, from 0 to 100.
            config: {meta: {kind: number}}

      - name: betos
        identifier: "{{ var('input_tables', {}).get('betos', 'betos') }}"
        description: Your BETOS map. Its rows win over the bundled map.
        columns:
          - name: hcpcs_code
            description: CPT or HCPCS code.
            config: {meta: {kind: code, required: true}}
          - name: betos_code
            description: BETOS code, such as M1B.
            config: {meta: {kind: code, required: true}}

      - name: episode_override
        identifier: "{{ var('input_tables', {}).get('episode_override', 'episode_override') }}"
        description: Your answers to disputes.
        columns:
          - name: measure_id
            description: The measure.
            config: {meta: {kind: text, required: true}}
          - name: episode_id
            description: The episode.
            config: {meta: {kind: text, required: true}}
          - name: provider_id
            description: The provider who gets the episode alone. Blank removes the episode.
            config: {meta: {kind: code, required: true}}
          - name: note
            description: Why you made the change.
            config: {meta: {kind: text}}

      - name: contract
        identifier: "{{ var('input_tables', {}).get('contract', 'contract') }}"
        description: The terms on which you share savings. A share is written 0.5 or 50%.
        config: {meta: {holds_rules: true}}
        columns:
          - name: measure_id
            description: The cost measure.
            config: {meta: {kind: text, required: true}}
          - name: party
            description: provider (the default) or practice.
            config: {meta: {kind: text}}
          - name: party_id
            description: The provider or practice. Blank is every one that has no row of its own.
            config: {meta: {kind: code}}
          - name: gain_share
            description: The party's share of savings; by default 0.5.
            config: {meta: {kind: text}}
          - name: loss_share
            description: The party's share of an overrun; by default 0.
            config: {meta: {kind: text}}
          - name: gain_limit
            description: The most savings that are shared, as a share of the target.
            config: {meta: {kind: text}}
          - name: loss_limit
            description: The most overrun that is shared, as a share of the target.
            config: {meta: {kind: text}}
          - name: episode_cap
            description: Dollars above which an episode's paid cost does not count.
            config: {meta: {kind: money}}
          - name: min_episodes
            description: With fewer episodes there is no payment; by default the var min_episodes.
            config: {meta: {kind: number}}
          - name: gate
            description: An indicator of the measure, on which a gain depends.
            config: {meta: {kind: text}}
          - name: gate_share
            description: The share that the party must reach. Blank compares with its expected share, or its peers'.
            config: {meta: {kind: text}}
          - name: note
            description: Your remarks. Nothing reads them.
            config: {meta: {kind: text}}

      - name: target_price
        identifier: "{{ var('input_tables', {}).get('target_price', 'target_price') }}"
        description: The agreed price of an episode of the plan's average illness.
        config: {meta: {holds_rules: true}}
        columns:
          - name: measure_id
            description: The cost measure.
            config: {meta: {kind: text, required: true}}
          - name: stratum
            description: The stratum. Blank or all is every one.
            config: {meta: {kind: text}}
          - name: payer_type
            description: The payer type, as in eligibility. Blank is every one.
            config: {meta: {kind: text}}
          - name: party_id
            description: The provider or practice. Blank is every one.
            config: {meta: {kind: code}}
          - name: price
            description: Dollars for one episode.
            config: {meta: {kind: money, required: true}}
          - name: note
            description: Your remarks. Nothing reads them.
            config: {meta: {kind: text}}

      - name: load_finding
        identifier: "{{ var('input_tables', {}).get('load_finding', 'load_finding') }}"
        description: What the command noticed while it read the files. It goes into data_quality.
        columns:
          - name: finding
            description: The kind of finding.
            config: {meta: {kind: text, required: true}}
          - name: subject
            description: The file and column.
            config: {meta: {kind: text}}
          - name: severity
            description: warning or info.
            config: {meta: {kind: text, required: true}}
          - name: affected_count
            description: How many rows or values.
            config: {meta: {kind: number}}
          - name: affected_dollars
            description: The payments that it touches, where they are known.
            config: {meta: {kind: money}}
          - name: description
            description: What was found.
            config: {meta: {kind: text, required: true}}
          - name: effect
            description: What it does to the results.
            config: {meta: {kind: text}}
          - name: remedy
            description: What to do about it.
            config: {meta: {kind: text}}

      - name: load_rejection
        identifier: "{{ var('input_tables', {}).get('load_rejection', 'load_rejection') }}"
        description: Rows that the command could not load. They go into rejected_rows and row_counts.
        columns:
          - name: table_name
            description: The input table.
            config: {meta: {kind: text, required: true}}
          - name: row_key
            description: Where the row is.
            config: {meta: {kind: text}}
          - name: reason
            description: Why it was left out.
            config: {meta: {kind: text, required: true}}
