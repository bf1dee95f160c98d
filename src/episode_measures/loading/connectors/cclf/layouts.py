"""The fields taken from each CCLF file, at the positions of CMS's packet, version 38."""

from typing import Any

from episode_measures.loading.connectors.medicare import layout
from episode_measures.loading.layout import Column


def at(start: int, end: int, name: str, kind: str = "code", **facts: Any) -> Column:
    return Column(name, kind, span=(start, end), **facts)


def modifiers(start: int) -> list[Column]:
    return [at(start + 2 * n, start + 2 * n + 1, f"hcpcs_{n + 1}_mdfr_cd") for n in range(5)]


def diagnoses(start: int, numbers: range) -> list[Column]:
    return [
        at(start + 7 * n, start + 7 * n + 6, f"clm_dgns_{number}_cd")
        for n, number in enumerate(numbers)
    ]


CLAIM = at(1, 13, "cur_clm_uniq_id", "text", required=True, is_id=True)
LINE = at(14, 23, "clm_line_num", "number", required=True)
PART_B = [
    CLAIM,
    LINE,
    at(24, 34, "bene_mbi_id", "text", required=True, is_id=True),
    at(48, 57, "clm_from_dt", "date", required=True),
    at(58, 67, "clm_thru_dt", "date"),
]
LAYOUTS = {
    "1": layout(
        "medical_claim",
        [
            CLAIM,
            at(14, 19, "prvdr_oscar_num"),
            at(20, 30, "bene_mbi_id", "text", required=True, is_id=True),
            at(42, 43, "clm_type_cd"),
            at(44, 53, "clm_from_dt", "date", required=True),
            at(54, 63, "clm_thru_dt", "date", required=True),
            at(64, 64, "clm_bill_fac_type_cd"),
            at(65, 65, "clm_bill_clsfctn_cd"),
            at(66, 72, "prncpl_dgns_cd"),
            at(80, 81, "clm_mdcr_npmt_rsn_cd"),
            at(82, 98, "clm_pmt_amt", "money", required=True),
            at(102, 103, "bene_ptnt_stus_cd"),
            at(104, 107, "dgns_drg_cd"),
            at(109, 118, "fac_prvdr_npi_num"),
            at(119, 128, "oprtg_prvdr_npi_num"),
            at(129, 138, "atndg_prvdr_npi_num"),
            at(149, 150, "clm_adjsmt_type_cd", "number"),
            at(151, 160, "clm_efctv_dt", "date"),
            at(182, 183, "clm_admsn_type_cd", lenient=True),
            at(186, 186, "clm_bill_freq_cd", "text"),
            at(188, 188, "dgns_prcdr_icd_ind", "text"),
            at(293, 312, "clm_blg_prvdr_oscar_num"),
            at(313, 322, "clm_blg_prvdr_npi_num"),
            at(323, 332, "clm_oprtg_prvdr_npi_num"),
            at(333, 342, "clm_atndg_prvdr_npi_num"),
        ],
    ),
    "2": layout(
        "medical_claim",
        [
            CLAIM,
            LINE,
            at(48, 57, "clm_line_from_dt", "date"),
            at(58, 67, "clm_line_thru_dt", "date"),
            at(68, 71, "clm_line_prod_rev_ctr_cd", required=True),
            at(72, 81, "clm_line_instnl_rev_ctr_dt", "date"),
            at(82, 86, "clm_line_hcpcs_cd"),
            at(124, 147, "clm_line_srvc_unit_qty", "number"),
            at(148, 164, "clm_line_cvrd_pd_amt", "money"),
            *modifiers(165),
        ],
    ),
    "3": layout(
        "medical_claim",
        [
            CLAIM,
            at(38, 39, "clm_val_sqnc_num", "number", required=True),
            at(40, 46, "clm_prcdr_cd", required=True),
            at(47, 56, "clm_prcdr_prfrm_dt", "date"),
            at(94, 94, "dgns_prcdr_icd_ind", "text"),
        ],
    ),
    "4": layout(
        "medical_claim",
        [
            CLAIM,
            at(38, 38, "clm_prod_type_cd"),
            at(39, 40, "clm_val_sqnc_num", "number", required=True),
            at(41, 47, "clm_dgns_cd", required=True),
            at(65, 74, "clm_from_dt", "date", lenient=True),  # It shows a shifted record.
            at(92, 92, "dgns_prcdr_icd_ind", "text"),
        ],
    ),
    "5": layout(
        "medical_claim",
        [
            *PART_B,
            at(73, 74, "clm_prvdr_spclty_cd"),
            at(76, 77, "clm_pos_cd"),
            at(78, 87, "clm_line_from_dt", "date"),
            at(88, 97, "clm_line_thru_dt", "date"),
            at(98, 102, "clm_line_hcpcs_cd"),
            at(103, 117, "clm_line_cvrd_pd_amt", "money", required=True),
            at(119, 125, "clm_line_dgns_cd"),
            at(126, 135, "clm_rndrg_prvdr_tax_num"),
            at(136, 145, "rndrg_prvdr_npi_num"),
            at(146, 147, "clm_carr_pmt_dnl_cd", "text"),
            at(148, 149, "clm_prcsg_ind_cd", "text"),
            at(150, 151, "clm_adjsmt_type_cd", "number"),
            at(152, 161, "clm_efctv_dt", "date"),
            at(172, 211, "clm_cntl_num", "text", is_id=True),
            at(223, 239, "clm_line_alowd_chrg_amt", "money"),
            at(240, 263, "clm_line_srvc_unit_qty", "number"),
            *modifiers(264),
            *diagnoses(276, range(1, 9)),
            at(332, 332, "dgns_prcdr_icd_ind", "text"),
            *diagnoses(333, range(9, 13)),
            at(364, 373, "clm_rndrg_prvdr_npi_num"),
        ],
    ),
    "6": layout(
        "medical_claim",
        [
            *PART_B,
            at(69, 70, "clm_pos_cd"),
            at(71, 80, "clm_line_from_dt", "date"),
            at(81, 90, "clm_line_thru_dt", "date"),
            at(91, 95, "clm_line_hcpcs_cd"),
            at(96, 110, "clm_line_cvrd_pd_amt", "money", required=True),
            at(112, 121, "payto_prvdr_npi_num"),
            at(132, 133, "clm_carr_pmt_dnl_cd", "text"),
            at(134, 135, "clm_prcsg_ind_cd", "text"),
            at(136, 137, "clm_adjsmt_type_cd", "number"),
            at(138, 147, "clm_efctv_dt", "date"),
            at(158, 197, "clm_cntl_num", "text", is_id=True),
            at(209, 225, "clm_line_alowd_chrg_amt", "money"),
            at(228, 237, "clm_blg_prvdr_npi_num"),
        ],
    ),
    "7": layout(
        "pharmacy_claim",
        [
            CLAIM,
            at(14, 24, "bene_mbi_id", "text", required=True, is_id=True),
            at(36, 46, "clm_line_ndc_cd", required=True),
            at(49, 58, "clm_line_from_dt", "date", required=True),
            at(59, 60, "prvdr_srvc_id_qlfyr_cd"),
            at(61, 80, "clm_srvc_prvdr_gnrc_id_num"),
            at(81, 81, "clm_dspnsng_stus_cd"),
            at(83, 106, "clm_line_srvc_unit_qty", "number"),
            at(107, 115, "clm_line_days_suply_qty", "number"),
            at(138, 150, "clm_line_bene_pmt_amt", "money"),
            at(151, 152, "clm_adjsmt_type_cd", "number"),
            at(153, 162, "clm_efctv_dt", "date"),
            at(173, 184, "clm_line_rx_srvc_rfrnc_num", "text", is_id=True),
            at(185, 193, "clm_line_rx_fill_num"),
        ],
    ),
    "8": layout(
        "eligibility",
        [
            at(1, 11, "bene_mbi_id", "text", required=True, is_id=True),
            at(23, 24, "bene_fips_state_cd"),
            at(25, 27, "bene_fips_cnty_cd"),
            at(28, 32, "bene_zip_cd"),
            at(33, 42, "bene_dob", "date", required=True),
            at(43, 43, "bene_sex_cd", required=True),
            at(44, 44, "bene_race_cd"),
            at(52, 61, "bene_death_dt", "date"),
            at(168, 168, "bene_entlmt_buyin_ind", required=True),
            at(169, 178, "bene_part_a_enrlmt_bgn_dt", "date"),
            at(179, 188, "bene_part_b_enrlmt_bgn_dt", "date"),
            Column("bene_member_month", "month"),
        ],
    ),
    "9": layout(
        "eligibility",
        [
            at(2, 12, "crnt_num", "text", required=True, is_id=True),
            at(13, 23, "prvs_num", "text", required=True, is_id=True),
            at(24, 33, "prvs_id_efctv_dt", "date"),
        ],
    ),
}
# For each file, the last position that a record fills, and its whole lengths: before the fields
# that were appended in 2022, and since.
LENGTHS = {
    "1": (98, {292, 437}),
    "2": (68, {179, 199}),
    "3": (40, {94, 114}),
    "4": (41, {92, 112}),
    "5": (103, {363, 383, 388}),
    "6": (110, {227, 247}),
    "7": (58, {195}),
    "8": (43, {549}),
    "9": (13, {55}),
}
# A delimited copy is of the first kind whose names its header has.
SIGNS = (
    ("1", "cur_clm_uniq_id clm_pmt_amt"),
    ("2", "cur_clm_uniq_id clm_line_prod_rev_ctr_cd"),
    ("3", "cur_clm_uniq_id clm_prcdr_cd"),
    ("4", "cur_clm_uniq_id clm_dgns_cd"),
    ("6", "cur_clm_uniq_id payto_prvdr_npi_num"),
    ("5", "cur_clm_uniq_id clm_line_cvrd_pd_amt"),
    ("7", "cur_clm_uniq_id clm_line_ndc_cd"),
    ("8", "bene_mbi_id bene_dob"),
    ("9", "crnt_num prvs_num"),
    ("A", "cur_clm_uniq_id clm_pbp_rdctn_amt"),  # Or B: neither is read.
)
WITHOUT = {
    "1": "Hospital and other facility claims are missing, so there are no stays.",
    "2": "Facility claims have no procedure or revenue codes: their visits and colonoscopies are"
    " missed, and each costs its own payment.",
    "3": "Colonoscopies, dialysis and transplants that only an ICD procedure shows are missed.",
    "4": "Facility claims have only their principal diagnosis, so comorbidities and exclusions are"
    " missed.",
    "5": "Physicians' claims are missing: episodes look cheap, and no physician is rated.",
    "6": "Oxygen, nebulizers and other equipment are missing from the costs.",
    "7": "There are no fills, so no one qualifies for the asthma measure.",
    "9": "A person whose MBI changed counts as two people.",
}
