"""A builder for hand-made people and their claims.

A day is a date, or a number of days from the person's day 0: the admission, the colonoscopy, or
else the first day of the measurement year, 2015. Codes are ICD-9 unless a claim says otherwise.
Any other keyword is a column of the input table.
"""

import zlib
from collections import defaultdict
from datetime import date, timedelta

import pytest

CHECKUP = "V70.0"
ASTHMA = "493.90"
PNEUMONIA = "486"
FRACTURE = "824.8"
PER_DIEM = 500


def cases(**named):
    """Parametrizes a test with named pairs of a person and what is expected for them."""
    return pytest.mark.parametrize(("person", "expected"), named.values(), ids=named)


class Plan:
    """The input rows of one test file."""

    def __init__(self, name):
        self.name = name
        self.people = []
        self.reference = defaultdict(list)

    def add(self, table, **row):
        if row not in self.reference[table]:
            self.reference[table].append(row)

    def tables(self):
        tables = defaultdict(list, {name: list(rows) for name, rows in self.reference.items()})
        for person in self.people:
            tables["eligibility"] += person.spans
            tables["medical_claim"] += person.lines
            tables["pharmacy_claim"] += person.fills
        return tables

    def person(self, measure=None, day_0="2015-01-01", born="1960-03-10", **span):
        person_id = f"{self.name}-{len(self.people):03}"
        self.people.append(Person(self, person_id, measure, day_0, birth_date=born, **span))
        return self.people[-1]

    def asthma(self, born="1984-03-10", **span):
        """An asthma episode with no care in the measurement year."""
        return self.asthma_claims(born, **span).fill("2014-03-01", "albuterol inhaled").ready()

    def asthma_claims(self, born="1984-03-10", **span):
        """All that an asthma episode needs but the medicine."""
        person = self.person("asthma", born=born, **span)
        return person.visit("2014-03-01", dx=ASTHMA).visit("2014-06-01", dx=ASTHMA)

    def asthma_medicine(self):
        """All that an asthma episode needs but the claims."""
        return self.person("asthma").fill("2014-03-01", "albuterol inhaled")

    def pneumonia(self, day_0="2015-06-15", hospital="hospital", **span):
        """A pneumonia episode with a stay from day 0 to day 3."""
        person = self.person("pneumonia", day_0, **span)
        return person.stay(0, 3, PNEUMONIA, at=hospital).ready()

    def colonoscopy(self, day_0="2015-06-15", by="endoscopist", **span):
        return self.person("colonoscopy", day_0, **span).visit(0, "45378", by=by).ready()

    def child(self, born="2005-01-15", **span):
        return self.person("asthma_ed", born=born, **span)

    def asthmatic_child(self, born="2005-01-15", **span):
        """A child whose asthma is persistent before the year starts."""
        return self.child(born, **span).stay("2014-06-01", "2014-06-02", ASTHMA)


class Person:
    """Covered since 2010. Each method adds rows and returns the person."""

    def __init__(self, plan, person_id, measure, day_0, **span):
        self.plan, self.id, self.measure = plan, person_id, measure
        self.day_0 = date.fromisoformat(day_0)
        self.member = {"person_id": person_id, "sex": "female", **span}
        self.lines, self.fills, self.base_claims = [], [], set()
        self.covered("2010-01-01", None)

    def __repr__(self):
        return self.id

    def date(self, day):
        return str(self.day_0 + timedelta(day)) if isinstance(day, int) else day

    def ready(self):
        """Marks the claims so far as those that only make the episode."""
        self.base_claims = {row["claim_id"] for row in self.lines + self.fills}
        return self

    def covered(self, first, last, **columns):
        self.spans = []
        return self.also_covered(first, last, **columns)

    def also_covered(self, first, last, **columns):
        dates = {"enrollment_start_date": self.date(first), "enrollment_end_date": self.date(last)}
        self.spans.append({**self.member, **dates, **columns})
        return self

    def visit(self, day, code="99213", dx=CHECKUP, paid=100, by="doctor", **columns):
        """A professional claim. `dx` lists its diagnoses, with commas between."""
        given = {"claim_type": "professional", "hcpcs_code": code, "rendering_npi": by}
        return self._claim(day, day, dx, paid, given | columns)

    def facility(self, day, code=None, dx=CHECKUP, paid=100, revenue="0510", **columns):
        """A hospital's outpatient claim."""
        given = {
            "claim_type": "institutional",
            "bill_type_code": "131",
            "hcpcs_code": code,
            "revenue_center_code": revenue,
            "facility_npi": "hospital",
        }
        return self._claim(day, day, dx, paid, given | columns)

    def stay(self, first, last, dx=FRACTURE, paid=3000, at="hospital", drg="193", **columns):
        """An inpatient claim. Its DRG costs PER_DIEM a day."""
        self.plan.add(
            "drg_price", drg_code_type="ms-drg", drg_code="193", price_year=2015, per_diem=PER_DIEM
        )
        given = {
            "claim_type": "institutional",
            "bill_type_code": "111",
            "admission_date": first,
            "discharge_date": last,
            "facility_npi": at,
            "drg_code": drg,
        }
        return self._claim(first, last, dx, paid, given | columns)

    def line(self, code=None, paid=100, **columns):
        """One more line on the last medical claim."""
        last = self.lines[-1]
        given = {"claim_line_number": last["claim_line_number"] + 1, "hcpcs_code": code}
        return self.again(paid_amount=paid, **given | columns)

    def again(self, **columns):
        """The last medical line once more, with these changes."""
        self.lines.append(self.lines[-1] | self._dated(columns))
        return self

    def fill(self, day, drug, days=30, paid=60, redbook_class=None, **columns):
        """`drug` is a name and a one-word route, for which an NDC is made up; or None."""
        if drug:
            name, route = drug.rsplit(" ", 1)
            ndc = f"9{zlib.crc32(f'{drug} {redbook_class}'.encode()):010}"
            columns = {"ndc_code": ndc} | columns
            self.plan.add(
                "drug",
                ndc_code=columns["ndc_code"],
                generic_name=name,
                route=route,
                redbook_class=redbook_class,
            )
        given = {"dispensing_date": self.date(day), "days_supply": days, "paid_amount": paid}
        self.fills.append(self._header() | given | columns)
        return self

    def each(self, days, method, *arguments, **columns):
        """The same care on each of these days."""
        for day in days:
            getattr(self, method)(day, *arguments, **columns)
        return self

    def _claim(self, first, last, dx, paid, columns):
        row = self._header() | {
            "claim_start_date": first,
            "claim_end_date": last,
            "paid_amount": paid,
            "diagnosis_code_type": "icd-9-cm",
            "procedure_code_type": "icd-9-pcs",
        }
        for position, code in enumerate(dx.split(","), start=1):
            row[f"diagnosis_code_{position}"] = code
        self.lines.append(self._dated(row | columns))
        return self

    def _header(self):
        return {
            "person_id": self.id,
            "claim_id": f"{self.id}-{len(self.lines) + len(self.fills):02}",
            "claim_line_number": 1,
            "file_name": "first",
        }

    def _dated(self, row):
        return {name: self.date(value) if "_date" in name else value for name, value in row.items()}
