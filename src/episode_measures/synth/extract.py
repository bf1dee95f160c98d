"""Lay one chunk out as a warehouse extract: eligibility, medical claims and pharmacy claims."""

from typing import Literal

import numpy as np
import pandas as pd
import pyarrow as pa

from episode_measures.synth.catalog import (
    NONE,
    Flags,
    Ints,
    day_number,
    pools,
    read,
    setting_number,
)
from episode_measures.synth.columns import current_code, dates, digits, file_names, joined, words
from episode_measures.synth.members import OPEN, Members, pack_left
from episode_measures.synth.network import Network
from episode_measures.synth.prices import billers

CodeSystem = Literal["auto", "icd-9", "icd-10"]

_ICD_10_FROM = day_number(2015, 10, 1)
_DIAGNOSIS_COLUMNS, _PROCEDURE_COLUMNS = 10, 3
_SOURCES = ["synthetic_commercial", "synthetic_medicaid"]
_STAYS_WITHOUT_DRG = 0.04


class Extract:
    """Writes ids and codes for one chunk. Ids carry the chunk's number, so they never repeat."""

    def __init__(self, chunk: int, members: Members, network: Network, system: CodeSystem) -> None:
        self._chunk, self._members, self._network, self._system = chunk, members, network, system
        rows = members.rows
        self._person_ids = joined(
            f"SYN{chunk:04d}", digits(rows["family"], 5), "-", digits(rows["position"] + 1, 2)
        )
        self._payer = rows["is_medicaid"].to_numpy().astype(np.int64)

    def eligibility(self) -> pa.Table:
        """One span for each member, or two around a gap. Death ends it."""
        rows = self._members.rows.assign(death=self._members.death)
        before_gap = rows.assign(end=np.minimum(rows["end"], rows["gap_start"] - 1))
        before_gap.loc[rows["gap_start"] == OPEN, "end"] = rows["end"]
        after_gap = rows[rows["gap_start"] != OPEN].assign(start=lambda r: r["gap_end"] + 1)
        spans = pd.concat([before_gap, after_gap]).sort_index(kind="stable")
        spans = spans.assign(end=np.minimum(spans["end"], spans["death"]))
        spans = spans[spans["start"] <= spans["end"]]
        person, places = spans.index.to_numpy(), read("places")
        payer = words(["commercial", "medicaid"], self._payer[person])
        benefit = pa.array(spans["benefit_type"], pa.string())
        return pa.table(
            {
                "person_id": self._person_ids.take(person),
                "data_source": words(_SOURCES, self._payer[person]),
                "birth_date": dates(spans["birth"]),
                "death_date": dates(spans["death"], spans["death"].to_numpy() == OPEN),
                **{n: pa.array(spans[n], pa.string()) for n in ("sex", "race", "ethnicity")},
                "enrollment_start_date": dates(spans["start"]),
                "enrollment_end_date": dates(spans["end"], spans["end"].to_numpy() == OPEN),
                **{
                    n: words(places[n], spans["place"])
                    for n in ("state", "zip_code", "county_fips")
                },
                "payer_type": payer,
                "plan": joined("Synthetic ", payer.cast(pa.string()), " ", benefit),
                "benefit_type": benefit,
                "medical_benefit": np.ones(len(spans), dtype=bool),
                "pharmacy_benefit": spans["pharmacy_benefit"].to_numpy(bool),
            }
        )

    def medical_claims(
        self, claims: pd.DataFrame, lines: pd.DataFrame, rng: np.random.Generator
    ) -> pa.Table:
        """One row for each line, with its claim's header repeated."""
        claim, day = lines["claim"].to_numpy(), lines["day"].to_numpy()
        header = self._headers(claims, rng).take(claim)
        settings, services = read("settings"), pools("services").rows
        setting, service = claims["setting"].to_numpy()[claim], lines["service"].to_numpy()
        is_facility = (settings["claim_type"] == "institutional").to_numpy()[setting]
        is_stay = claims["stay"].to_numpy()[claim] != NONE
        is_by_the_day = is_stay | (setting == setting_number("skilled_nursing"))
        codes = [*services["hcpcs_code"], *services["successor"]]
        units = lines["units"].to_numpy(np.int32)
        return pa.table(
            {
                "claim_id": self._claim_ids("M", lines),
                "claim_line_number": lines["line_number"].to_numpy(np.int32),
                **dict(zip(header.column_names, header.columns, strict=True)),
                "claim_line_start_date": dates(day),
                "claim_line_end_date": dates(
                    np.where(is_by_the_day, claims["last_day"].to_numpy()[claim], day)
                ),
                "revenue_center_code": words(
                    services["revenue_code"], np.where(is_facility, service, NONE)
                ),
                "hcpcs_code": words(codes, current_code(services, service, day)),
                "hcpcs_modifier_1": words(settings["modifier"], setting),
                "service_unit_quantity": np.where(lines["version"] == 1, -units, units),
                "paid_amount": lines["paid"].to_numpy(),
                "allowed_amount": lines["allowed"].to_numpy(),
                "encounter_flag": lines["is_encounter"].to_numpy(),
                "file_name": file_names("medical", lines["filed"]),
            }
        )

    def pharmacy_claims(self, fills: pd.DataFrame) -> pa.Table:
        """One row for each fill."""
        drugs, drug, person = pools("drugs"), fills["drug"].to_numpy(), fills["person"].to_numpy()
        sign = np.where(fills["version"] == 1, -1, 1)
        supply = (drugs.take("days_supply", drug) * sign).astype(np.int32)
        return pa.table(
            {
                "claim_id": self._claim_ids("R", fills),
                "claim_line_number": np.ones(len(fills), dtype=np.int32),
                "person_id": self._person_ids.take(person),
                "data_source": words(_SOURCES, self._payer[person]),
                "dispensing_date": dates(fills["day"]),
                "ndc_code": words(drugs.rows["ndc_code"], drug),
                "days_supply": pa.array(supply, mask=~fills["has_supply"].to_numpy()),
                "quantity": drugs.take("quantity", drug) * sign,
                "paid_amount": fills["paid"].to_numpy(),
                "allowed_amount": fills["allowed"].to_numpy(),
                "file_name": file_names("pharmacy", fills["filed"]),
            }
        )

    def _claim_ids(self, letter: str, rows: pd.DataFrame) -> pa.Array:
        """The last digit tells an original from its reversal and its replacement."""
        return joined(f"{letter}{self._chunk:04d}", digits(rows["claim"] * 10 + rows["version"], 9))

    def _headers(self, claims: pd.DataFrame, rng: np.random.Generator) -> pa.Table:
        settings, stays, npis = read("settings"), pools("stays").rows, self._network.rows["npi"]
        person, setting, provider, stay, last_day = (
            claims[name].to_numpy()
            for name in ("person", "setting", "provider", "stay", "last_day")
        )
        is_facility = (settings["claim_type"] == "institutional").to_numpy()[setting]
        at_hospital = settings["at_hospital"].to_numpy(bool)[setting]
        hospital = self._members.providers["hospital"][person]
        facility = np.select([at_hospital, is_facility], [hospital, provider], NONE)
        drg = np.where(rng.random(len(stay)) < _STAYS_WITHOUT_DRG, NONE, stay)
        is_icd_10 = last_day >= {"auto": _ICD_10_FROM, "icd-9": OPEN, "icd-10": -OPEN}[self._system]
        by_setting = ("place_of_service_code", "bill_type_code")
        has_died = claims["discharged"].to_numpy() == self._members.death[person]
        status = np.where(has_died, setting_number("death_in_hospital"), claims["status"])
        biller = billers(claims, self._members)
        return pa.table(
            {
                "claim_type": words(settings["claim_type"], setting),
                "person_id": self._person_ids.take(person),
                "data_source": words(_SOURCES, self._payer[person]),
                "claim_start_date": dates(claims["day"]),
                "claim_end_date": dates(last_day),
                "admission_date": dates(claims["admitted"], stay == NONE),
                "discharge_date": dates(
                    claims["discharged"], claims["discharged"].to_numpy() == NONE
                ),
                **{name: words(settings[name], setting) for name in by_setting},
                "discharge_disposition_code": words(settings["discharge_disposition_code"], status),
                "drg_code_type": words(["ms-drg"], np.minimum(drg, 0)),
                "drg_code": words(stays["drg_code"], drg),
                "rendering_npi": words(npis, provider),
                "billing_npi": words(npis, biller),
                "billing_tin": words(self._network.rows["tin"], biller),
                "facility_npi": words(npis, facility),
                "facility_ccn": self._ccns(
                    np.where(is_facility & at_hospital, hospital, NONE), stay
                ),
                "admit_type_code": words(stays["admit_type_code"], stay),
                **_diagnosis_columns(self._diagnoses(claims, rng), last_day, is_icd_10),
                **_procedure_columns(claims, is_icd_10),
            }
        )

    def _ccns(self, hospital: Ints, stay: Ints) -> pa.Array:
        """A hospital's number, whose third character names a unit. No state has the code 00."""
        numbers = (self._network.rows["practice"] % 879 + 1).astype(str).str.zfill(3)
        unit, letters = pd.factorize(pd.Series([*pools("stays").rows["ccn_letter"], "0"]))
        ccns = [f"00{letter}{number}" for letter in letters for number in numbers]
        return words(ccns, np.where(hospital == NONE, NONE, unit[stay] * len(numbers) + hospital))

    def _diagnoses(self, claims: pd.DataFrame, rng: np.random.Generator) -> Ints:
        """The reason for the claim, then some chronic conditions, then incidental findings."""
        count, person = len(claims), claims["person"].to_numpy()
        chance = read("settings")["comorbidity_chance"].to_numpy()[claims["setting"]]
        # A dermatologist seldom lists a patient's asthma; a family doctor often does.
        chance = chance * self._network.rows["comorbidity_coding"].to_numpy()[claims["provider"]]
        # An example's conditions must reach the claims, or it would not meet its exclusion.
        chance = np.where(self._members.rows["is_example"].to_numpy()[person], 1, chance)[:, None]
        chronic = self._members.chronic_diagnoses[person]
        incidental = pools("diagnoses").draw("incidental", rng.random(count * 4)).reshape(count, 4)
        is_adult = self._members.rows["age"].to_numpy()[person, None] >= 18
        found = np.column_stack(
            [
                claims["diagnosis"],
                claims["second_diagnosis"],
                np.where(rng.random(chronic.shape) < chance, chronic, NONE),
                np.where(is_adult & (rng.random((count, 4)) < chance**2 * 0.8), incidental, NONE),
            ]
        )
        for column in range(1, found.shape[1]):
            found[(found[:, :column] == found[:, [column]]).any(axis=1), column] = NONE
        return pack_left(found)[:, :_DIAGNOSIS_COLUMNS]


def _diagnosis_columns(found: Ints, day: Ints, is_icd_10: Flags) -> dict[str, pa.Array]:
    catalog = pools("diagnoses").rows
    codes = [*catalog["icd_10"], *catalog["successor"], *catalog["icd_9"]]
    columns = {"diagnosis_code_type": words(["icd-9-cm", "icd-10-cm"], is_icd_10.astype(np.int64))}
    for position, rows in enumerate(found.T, start=1):
        old = np.where(rows == NONE, NONE, rows + 2 * len(catalog))
        chosen = np.where(is_icd_10, current_code(catalog, rows, day), old)
        columns[f"diagnosis_code_{position}"] = words(codes, chosen)
    return columns


def _procedure_columns(claims: pd.DataFrame, is_icd_10: Flags) -> dict[str, pa.Array]:
    """A stay's operation. As in most extracts, the later columns are there but empty."""
    stays, stay = pools("stays").rows, claims["stay"].to_numpy()
    operated = (stay != NONE) & (stays["icd_9"] != "").to_numpy()[stay]
    columns = {
        "procedure_code_type": words(
            ["icd-9-pcs", "icd-10-pcs"], np.where(operated, is_icd_10, NONE)
        )
    }
    for position in range(1, _PROCEDURE_COLUMNS + 1):
        filled = operated & (position == 1)
        rows = np.where(filled, stay + len(stays) * is_icd_10, NONE)
        columns[f"procedure_code_{position}"] = words([*stays["icd_9"], *stays["icd_10"]], rows)
        columns[f"procedure_date_{position}"] = dates(claims["admitted"], ~filled)
    return columns
