"""The columns that are taken from RIF and CCW files, under CMS's long names."""

from episode_measures.loading.connectors.medicare import layout
from episode_measures.loading.connectors.steps import columns, numbered
from episode_measures.loading.layout import Column

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sept", "oct", "nov", "dec")
PERSON = Column("bene_id", required=True, is_id=True)


def monthly(name: str, alias: str) -> list[Column]:
    """The Master Beneficiary Summary File's name for each month, and the Blue Button one."""
    return [
        Column(f"{name}_{n:02}", "code", aliases=[alias.format(n=n, month=month)])
        for n, month in enumerate(MONTHS, start=1)
    ]


HEADER = [
    *columns("date", "clm_from_dt clm_thru_dt clm_admsn_dt nch_bene_dschrg_dt"),
    *columns("code", "nch_clm_type_cd clm_fac_type_cd clm_srvc_clsfctn_type_cd"),
    *columns("text", "clm_freq_cd carr_clm_pmt_dnl_cd"),
    *columns("code", "clm_mdcr_non_pmt_rsn_cd ptnt_dschrg_stus_cd clm_drg_cd clm_mco_pd_sw"),
    *columns("code", "clm_ip_admsn_type_cd", lenient=True),
    *columns("code", "prvdr_num at_physn_npi op_physn_npi carr_clm_blg_npi_num"),
    *columns("money", "clm_pmt_amt nch_prmry_pyr_clm_pd_amt nch_bene_blood_ddctbl_lblty_am"),
    *columns("money", "nch_bene_ip_ddctbl_amt nch_bene_pta_coinsrnc_lblty_am"),
    *columns("money", "nch_bene_ptb_ddctbl_amt nch_bene_ptb_coinsrnc_amt"),
    *columns("code", "prncpal_dgns_cd fst_dgns_e_cd"),
    *columns("text", "prncpal_dgns_vrsn_cd icd_dgns_vrsn_cd_1 icd_prcdr_vrsn_cd_1"),
    *numbered("code", "icd_dgns_cd icd_prcdr_cd", 25),
    *numbered("code", "icd_dgns_e_cd", 12),
    *numbered("date", "prcdr_dt", 25),
]
LINE = [
    Column("line_num", "number", required=True, aliases=["clm_line_num"]),
    *columns("number", "line_srvc_cnt rev_cntr_unit_cnt"),
    *columns("date", "line_1st_expns_dt line_last_expns_dt rev_cntr_dt"),
    *columns("code", "hcpcs_cd rev_cntr line_place_of_srvc_cd line_icd_dgns_cd"),
    *columns("code", "hcpcs_1st_mdfr_cd hcpcs_2nd_mdfr_cd hcpcs_3rd_mdfr_cd hcpcs_4th_mdfr_cd"),
    *columns("code", "prf_physn_npi prvdr_spclty tax_num prvdr_npi"),
    *columns("text", "line_prcsg_ind_cd line_icd_dgns_vrsn_cd"),
    *columns("money", "line_nch_pmt_amt line_alowd_chrg_amt rev_cntr_pmt_amt_amt"),
    *columns("money", "rev_cntr_cash_ddctbl_amt rev_cntr_coinsrnc_wge_adjstd_c", lenient=True),
    *columns("money", "rev_cntr_tot_chrg_amt", lenient=True),
]
# On a professional claim, ORG_NPI_NUM belongs to the line.
CLAIM = [
    Column("clm_id", required=True, is_id=True),
    PERSON,
    *columns("code", "final_action org_npi_num"),
]
HEADERS = layout("medical_claim", [*CLAIM, *HEADER])
LINES = layout("medical_claim", [*CLAIM, *LINE])
LAYOUTS = {
    "claims": layout("medical_claim", [*CLAIM, *HEADER, *LINE]),
    "headers": HEADERS,
    "lines": LINES,
    "fills": layout(
        "pharmacy_claim",
        [
            Column("pde_id", required=True, is_id=True),
            PERSON,
            *columns("date", "srvc_dt", required=True),
            *columns("code", "prod_srvc_id", required=True),
            *columns("code", "final_action"),
            *columns("number", "qty_dspnsd_num days_suply_num"),
            *columns("money", "tot_rx_cst_amt", required=True),
        ],
    ),
    "beneficiaries": layout(
        "eligibility",
        [
            PERSON,
            Column("bene_enrollmt_ref_yr", "number", required=True, aliases=["rfrnc_yr"]),
            Column("bene_birth_dt", "date", required=True),
            Column("bene_death_dt", "date", aliases=["death_dt"]),
            Column("sex_ident_cd", "code", required=True, aliases=["bene_sex_ident_cd"]),
            Column("zip_cd", "code", aliases=["bene_zip_cd"]),
            *columns("code", "bene_race_cd state_code final_action"),
            *monthly("mdcr_entlmt_buyin_ind", "mdcr_entlmt_buyin_{n}_ind"),
            *monthly("hmo_ind", "hmo_{n}_ind"),
            *monthly("ptd_cntrct_id", "ptd_cntrct_{month}_id"),
            *monthly("state_cnty_fips_cd", "fips_state_cnty_{month}_cd"),
        ],
    ),
}
# Files of a claim's condition, occurrence, span, value and demonstration codes.
OTHER_CODES = "clm_rlt_cond_cd clm_rlt_ocrnc_cd clm_span_cd clm_val_cd demo_id_num"
# Each kind of claim, its values of NCH_CLM_TYPE_CD, and what its absence does.
CLAIM_TYPES = (
    ("inpatient", "60 61", "There are no stays, and so no pneumonia episodes."),
    ("outpatient", "40", "Hospitals' emergency visits, colonoscopies and tests are missed."),
    ("carrier", "71 72", "Episodes look cheap, and no physician is rated."),
    ("skilled nursing", "20 30", "Some people in nursing homes are not excluded."),
    ("hospice", "50", "People in hospice are not excluded."),
    ("home health", "10", "Home health care is missing from the costs."),
    ("equipment", "81 82", "Oxygen, nebulizers and other equipment are missing from the costs."),
)
