"""Reading figures out of a page's source."""

import html
import json
import re

from episode_measures.report.shared.providers import file_stem


def card(site, measure_id, provider_id):
    return (site / "cards" / measure_id / f"{file_stem(provider_id)}.html").read_text("utf-8")


def pages(site):
    return {path: path.read_text("utf-8") for path in site.rglob("*.html")}


def cells(page, row):
    (found,) = re.findall(f'<tr data-row="{row}">(.*?)</tr>', page, re.DOTALL)
    return re.findall(r"<td[^>]*>(.*?)</td>", found)


def table_rows(page, after):
    """The text of each cell of the first table after a marker."""
    body = page[page.index(after) :].split("<tbody>")[1].split("</tbody>")[0]
    return [
        [re.sub("<.*?>|,", "", c) for c in re.findall(r"<t[hd][^>]*>(.*?)</t[hd]>", row, re.DOTALL)]
        for row in body.split("</tr>")[:-1]
    ]


def section(page, marker):
    return page[page.index(marker) :].split("</section>")[0]


def text(source):
    return " ".join(html.unescape(re.sub("<.*?>", "", source)).split())


def charts(source):
    return [json.loads(found) for found in re.findall(r'application/json">(.*?)</script>', source)]
