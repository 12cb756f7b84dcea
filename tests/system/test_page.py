"""The page, in Chromium."""

import functools
import http.server
import json
import threading

import pytest
from selenium.webdriver import Keys

from netlab.browser import browse
from netlab.controller.rest import VIEWER
from netlab.waiting import eventually, wait_until

KEY = "<img src=x onerror=alert(1)>"
CLASS = "<b>gold</b>"
KEYS_COLUMN = "#flows tbody button"
POLICY = "network/configuration/apps/org.weir.app/weir"
VIEWS = ("traffic", "groups", "policy", "check", "solver")

# Each text, the part of it that is marked, and how the message begins.
MISTAKES = [
    ('{"classes": [\n{"name": "a", "match": {}},\n]}', ",", "Line 2, column 27: no comma may stand before ]"),
    ('{"classes": []\n"links": {}}', '"links"', "Line 2, column 1: expected a comma or }"),
    ('{"links": {},\n "links": {}}', '"links"', "Line 2, column 2: this name is given twice"),
    ('\ufeff{\n“classes”: []}', "“classes”", "Line 2, column 1: JSON needs straight double quotes"),
    ('{}, "capacities": {}', ",", "Line 1, column 3: more text follows"),
    ('{"classes": [{"name": "a", "match": {}},\n {"name": "<b>é</b>", "match": {}, "weight": -1}]}', "-1",
     "Line 2, column 46: classes[1].weight: must be"),
    ('{"classes": [\n{"name": "a", "match": {}, "<b>": 1}]}', '"<b>"',
     'Line 2, column 28: classes[0]: unknown field "<b>"'),
    ('{"classes": [\n {"match": {}}]}', "{", "Line 2, column 2: classes[0].name: is missing"),
    ('{"apps": {"org.weir.app": {"weir":\n{"links": {"of:1/1-of:2/1": {"capacity": "fast"}}}}}}', '"fast"',
     'Line 2, column 42: links["of:1/1-of:2/1"].capacity:'),
]


@pytest.fixture(scope="module")
def browser(shared_lab):
    with browse(shared_lab.restored().url) as page:
        yield page


@pytest.fixture
def page(lab, browser):
    """One browser serves all tests, and forgets each."""
    yield browser
    browser.driver.get("about:blank")
    browser.driver.execute_cdp_cmd("Storage.clearDataForOrigin", {"origin": lab.url, "storageTypes": "local_storage"})
    browser.resize(1400, 900)
    browser.driver.get_log("browser")


def await_arcs(page, selector, wanted):
    def check():
        assert set(page.read(f"#map {selector}", "element.closest('.arc').dataset.id")) == set(wanted)

    eventually(check, f"the arcs of {selector}", every=0.1)


def await_figures(page, selector, wanted):
    def check():
        assert [float(text) for text in page.read(selector) if text[0].isdigit()] == pytest.approx(wanted, rel=0.1)

    eventually(check, f"the figures of {selector}")


def shared_name(lab):
    """What the page calls the link from s1 to s2."""
    return " → ".join(f"{near}/{lab.layout.port_towards(near, far).partition('/')[2]}"
                      for near, far in (("s1", "s2"), ("s2", "s1")))


def editor_text(page):
    return page.read("#editor textarea", "element.value")[0]


def flood_twice(lab):
    lab.intents.point("h1", "h8", key=KEY)
    lab.intents.point("h2", "h5", key="plain")
    lab.saturate(("h1", "h8"), ("h2", "h5"))


def test_it_shows_who_is_held_back_and_why_and_keeps_markup_as_text(lab, page):
    page.open()
    page.await_text("#no-flows", "No flows yet")
    page.await_all(".ranking h2", ["No link is full", "No flow is held back"])
    shared, risky = lab.link_id("s1", "s2"), lab.link_id("s4", "s2")
    lab.weir.set_policy({"classes": [{"name": CLASS, "match": {"src": "10.0.0.1"}, "weight": 3}],
                         "links": {risky: {"targetLoad": 0.9}}})
    flood_twice(lab)
    lab.await_limits({("h1", "h8"): 15, ("h2", "h5"): 5})
    page.await_all(".ranking h2", ["1 link is full", "2 flows are held back"])
    link = shared_name(lab)
    page.await_text("#links li:first-child", f"{link}\nFull · Holds back 2 flows")
    page.await_all("#held .why", [f"Full link {link}"] * 2)
    page.await_text("#flows tbody tr:first-child", CLASS)
    assert len(page.read("#map .switch")) == 4
    await_arcs(page, ".mark", [risky])

    page.click("#flows tbody tr")
    page.await_all("#explanation-title, #close-explanation", [KEY, "Close"])
    page.await_text("#sentences", f"Its bottleneck is {link}")
    await_figures(page, "#figures :is(.offered, .measured, .limit) dd", [22, 15, 15])
    await_arcs(page, ".lit", lab.weir.flows()[0]["path"])
    await_arcs(page, ".bottleneck", [shared])
    assert page.read("#trend canvas")

    page.resize(360, 740)
    for view in VIEWS:
        page.go_to(view)
        page.await_text(f"#{view}-view", {"groups": CLASS, "policy": "in force", "solver": "optimal"}.get(view, ""))
        page.await_all("html", [True], "element.scrollWidth <= element.clientWidth")
    page.click("#optimize")
    page.await_text("#outcome", "optimal")
    page.await_all("#solver-view .reading", [True] * 3, "/[0-9]/.test(element.innerText)")

    assert page.driver.execute_script("return document.querySelectorAll('main img, b').length") == 0
    assert page.driver.get_log("browser") == []
    hosts = page.driver.execute_script("return performance.getEntriesByType('resource').map(r => new URL(r.name).host)")
    assert set(hosts) == {lab.url.removeprefix("http://")}


def test_a_policy_is_previewed_then_applied_and_shows_in_the_tree_and_the_trend(lab, page):
    flood_twice(lab)
    lab.await_limits({("h1", "h8"): 10, ("h2", "h5"): 10})
    policy = {"fairness": "maxMin", "groups": [{"name": "shop", "weight": 3}],
              "classes": [{"name": CLASS, "match": {"src": "10.0.0.1"}, "group": "shop"}]}
    page.open("policy")
    page.paste_policy(json.dumps(policy))
    page.click("#policy-apply")
    page.await_text("#policy-outcome", "preview this text first")

    page.click("#policy-preview")
    page.await_text("#preview-title", "2 of 2 flows would change")
    proposed = dict(zip(page.read("#preview .name"), map(float, page.read("#preview .proposed"))))
    assert proposed == pytest.approx({KEY: 15, "plain": 5}, rel=0.03)
    assert page.read("#preview li") == []
    assert lab.onos.rest.request("GET", POLICY).status == 404
    page.click("#policy-apply")
    page.await_text("#policy-outcome", "Applied")
    lab.await_limits({("h1", "h8"): 15, ("h2", "h5"): 5})
    assert lab.onos.rest.get(POLICY) == policy

    page.go_to("groups")
    page.await_all("#groups-view tbody a", ["shop", CLASS, "Flows of no class"])
    await_figures(page, "#groups-view :is(.share, .use)", [15, 15, 15, 15, 5, 5])
    page.click("#groups-view .fold")
    page.await_all("#groups-view tbody a", ["shop", "Flows of no class"])
    page.click("#groups-view tbody a")
    page.await_all(KEYS_COLUMN, [KEY])

    def check_trend():
        trend = lab.onos.rest.get("/onos/weir/v1/trend?id=plain")
        assert pytest.approx(10, rel=0.03) in [reading["limit"] for reading in trend]
        assert [trend[-1][name] for name in ("offered", "limit", "measured")] == pytest.approx([22, 5, 5], rel=0.1)

    eventually(check_trend)


def test_a_route_shows_before_and_after_the_move(lab, page):
    flood_twice(lab)
    lab.await_limits({("h1", "h8"): 10, ("h2", "h5"): 10})
    page.open("solver")
    page.click("#route-gain button")
    page.await_text("#route-gain p", "1 flow would move")

    page.go_to("policy")
    page.paste_policy('{"classes": [{"name": "free", "match": {"intentKey": "plain"}, "route": "best"}]}')
    page.click("#policy-preview")
    page.await_text("#preview .route", "moves from s1 → s2 to s1 → s3 → s2, and gains the network 0.6")
    page.click("#policy-apply")
    page.await_text("#policy-outcome", "Applied")

    page.go_to("traffic")
    page.await_all(KEYS_COLUMN, [KEY, "plain"])
    page.click("#flows tbody tr:last-child")
    page.await_text("#route", "Route\ns1 → s3 → s2\nReplaces\ns1 → s2\nGain\n0.6")
    await_arcs(page, ".replaced", [lab.link_id("s1", "s2")])
    assert {lab.link_id("s1", "s3"), lab.link_id("s3", "s2")} < set(page.read("#map .lit", "element.dataset.id"))


def test_the_editor_marks_mistakes_and_loses_no_text(lab, page):
    page.open("policy")
    assert editor_text(page) == "{}"
    assert page.driver.get_log("browser") == [], "ONOS logs an error for each request that it refuses"
    for text, marked, message in MISTAKES:
        page.paste_policy(text)
        page.press_with_control(Keys.ENTER)
        page.await_all("#policy-preview", [None], "element.ariaBusy")
        page.await_text("#policy-outcome", message)
        assert page.read("#editor .sheet mark", "element.textContent") == [marked]
        assert editor_text(page) == text

    draft = '{"classes": [{"name": "<b>mine</b>", "match": {"intentKey": "typo"}}]}'
    theirs = {"classes": [{"name": "theirs", "match": {}}]}
    page.paste_policy(draft)
    page.click("#policy-preview")
    page.await_text("#policy-outcome", "accepts this policy, with 1 warning")
    page.await_all("#preview li", ["Class <b>mine</b> matches no flow"])
    lab.weir.set_policy(theirs)
    page.click("#policy-apply")
    page.await_text("#policy-outcome", "has changed since the preview")
    assert lab.onos.rest.get(POLICY) == theirs

    page.open("policy")
    page.await_text("#policy-conflict", "has changed since this draft began")
    assert editor_text(page) == draft
    page.click("#policy-swap")
    assert json.loads(editor_text(page)) == theirs
    page.click("#policy-swap")
    assert editor_text(page) == draft


def test_the_keyboard_searches_sorts_pages_and_selects(lab, page):
    pairs = [(f"h{one}", f"h{two}") for one in range(1, 5) for two in range(1, 9) if one != two]
    keys = [lab.intents.point(*pair, key="".join(pair), wait=False) for pair in pairs]
    page.open()
    page.await_all(KEYS_COLUMN, keys[:25])
    page.await_text("#range", f"of {len(keys)}")
    page.press("/", Keys.TAB * 3, Keys.ENTER)
    page.await_all(KEYS_COLUMN, keys[25:])
    page.press(Keys.TAB, Keys.ENTER)
    page.await_all(KEYS_COLUMN, keys[::-1][:25])
    page.press("/", "h2h")
    page.await_all(KEYS_COLUMN, [key for key in keys[::-1] if key.startswith("h2")])

    headers = len(page.read("#flows th button"))
    page.press(Keys.TAB * (3 + headers + 1), Keys.DOWN, Keys.ENTER)
    page.await_text("#explanation-title", "h2h7")
    assert page.read(":focus") == ["h2h7"]
    page.press(Keys.ESCAPE)
    page.await_text("#flow", "Pick a flow")
    page.press("/", "x")
    page.await_text("#no-flows", "No flow matches")


def test_it_says_what_is_wrong_and_recovers(lab, page):
    page.open("check")
    page.await_text("#check-view [data-kind=no-intents] dd", "add-host-intent")
    command = page.read("#check-view [data-kind=no-intents] dd")[0]
    page.go_to("traffic")
    page.await_text("#warnings", "Weir meters only")
    lab.onos.console(command)
    page.await_text("#summary", "2 of 2 flows metered")
    page.await_all("#warnings", [])

    lab.weir.deactivate()
    page.await_text("#failure", "Weir is not active")
    lab.weir.activate()
    wait_until(lambda: not page.read("#failure"), "the page to recover")


def test_another_site_cannot_post_through_a_logged_in_browser(lab, page, tmp_path):
    page.open()
    (tmp_path / "index.html").write_text(
        f"<form method=post action={lab.url}/onos/weir/v1/pause><button>Go</button></form>")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as other_site:
        threading.Thread(target=other_site.serve_forever, daemon=True).start()
        page.driver.get(f"http://127.0.0.1:{other_site.server_port}/")
        other_site.shutdown()
    page.click("button")
    page.await_text("body", "another site")
    assert lab.weir.status()["mode"] == "enforcing"


def test_a_viewer_reads_and_is_told_why_a_change_is_refused(lab):
    lab.weir.set_policy({"classes": [{"name": "all", "match": {}}]})
    # A browser of its own, because one that has logged in stays so.
    with browse(lab.url) as page:
        page.open("policy", VIEWER)
        page.await_text("#policy-state", "in force")
        assert '"all"' in editor_text(page)
        page.click("#policy-preview")
        page.await_text("#policy-outcome", "needs the role admin")
        page.click("#optimize")
        page.await_text("#outcome", "needs the role admin")
