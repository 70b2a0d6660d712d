"""An invented report as HTML, so that different programs can print it, and the entries that it has."""

BASE_STYLE = (
    "body { font: 10pt sans-serif } table { border-collapse: collapse; width: 100% } td { padding: 1pt 5pt }"
)
NARROW = "td:first-child { width: 80pt } td:nth-child(2) { width: 110pt }"
STYLES = (f"{NARROW} td {{ vertical-align: top }}", f"{NARROW} td + td {{ text-align: center }}")


def page(body, style=""):
    return f"<style>{BASE_STYLE} {style}</style>{body}"


def table(*lines):
    return "<table>" + "".join("<tr><td>" + line.replace("|", "<td>") for line in lines) + "</table>"


REPORT = (
    "<p style='text-align: right'>Completed by<br>Sample Engineers<br>99 Sample Plaza</p>"
    "<h2>Sample campus seismic study<br>"
    "Sample Hall of Earth Sciences, with the Teaching Blocks A &amp; B</h2>"
    "<p>CAAN #0412<p>1 Sample Road, Sampleton, CA 95000"
    + table(
        "Summary|Entry|Notes",
        "Seismic Performance Level (rating)|V (Poor)<sup>a</sup>|",
        "Rating basis|Tier 1|ASCE 41-17<sup>1</sup>",
        "Recommended priority category for retrofit||Priority A=Now<br>Priority B=Later",
        "Rough construction cost to retrofit to IV rating<sup>2</sup>|"
        "Medium (from $50 to $200 a square foot)|",
        "Number of stories above lowest grade|4<sup>3</sup>|5 at the tower",
        "Gross area (OGSF)|61,500|The whole complex has<br>98,000",
        "Applicable code or approx. date of original construction|Built: 1971<br>Code: 1967 UBC|",
        "Seismic Rating Before The Last Addition|III|",
        "Date of most recent rating|1998|",
    )
)
ENTRIES = {
    "caan": "0412",
    "name": "Sample Hall of Earth Sciences, with the Teaching Blocks A & B",
    "address": "1 Sample Road, Sampleton, CA 95000",
    "rating": "V (Poor)",
    "rating_basis": "Tier 1",
    "cost_band": "Medium (from $50 to $200 a square foot)",
    "stories_above": "4",
    "area_sf": "61,500 sq ft",
    "year_built": "1971",
    "original_code": "1967 UBC",
}
