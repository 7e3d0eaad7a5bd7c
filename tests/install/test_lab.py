"""The installed chapters in a real JupyterLab, driven through Chromium."""

import json
import secrets
import subprocess
import time
from contextlib import closing
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.install

ROOT = Path(__file__).resolve().parents[2]
CHAPTERS = sorted(path.stem for path in (ROOT / "chapters").glob("*.ipynb") if path.stem != "index")
MINUTES = 60_000


@pytest.fixture(scope="module")
def server(from_wheel):
    from_wheel.run("groupedstats", "book", "lab")
    home = from_wheel.folder / "jupyter"
    settings = home / "settings" / "@jupyterlab" / "notebook-extension" / "tracker.jupyterlab-settings"
    settings.parent.mkdir(parents=True)
    # JupyterLab otherwise draws only the cells that are in view.
    settings.write_text('{"windowingMode": "none"}')
    variables = {
        **from_wheel.variables,
        **{f"JUPYTER_{kind}_DIR": str(home / kind.lower()) for kind in ("CONFIG", "DATA", "RUNTIME")},
        **{f"JUPYTERLAB_{kind}_DIR": str(home / kind.lower()) for kind in ("SETTINGS", "WORKSPACES")},
        "JUPYTER_TOKEN": secrets.token_hex(),
    }
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--expose-app-in-browser"]
    offline = ["--LabApp.news_url=", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    command = [from_wheel.bin / "jupyter-lab", *options, *offline, from_wheel.folder / "lab" / "chapters"]
    with subprocess.Popen(command, env=variables, stderr=subprocess.DEVNULL) as process:
        try:
            while not (opened := list(home.glob("runtime/jpserver-*-open.html"))):
                assert process.poll() is None, "JupyterLab did not start"
                time.sleep(0.5)
            yield json.loads(opened[0].with_name(opened[0].name.replace("-open.html", ".json")).read_text())
        finally:
            process.terminate()


def run_all(page):
    # Until the kernel is connected, JupyterLab clears the cells instead of running them.
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
    )
    page.evaluate("""() => {
        window.finished = false;
        window.jupyterapp.commands.execute("notebook:run-all-cells").finally(() => window.finished = true);
    }""")
    page.wait_for_function("window.finished", timeout=5 * MINUTES)


@pytest.fixture
def run_notebook(browser, server):
    page = browser.new_page(viewport={"width": 1300, "height": 900})
    page.set_default_timeout(MINUTES)

    def open_notebook(name, run=True):
        page.goto(f"{server['url']}lab/workspaces/{name}/tree/{name}.ipynb?token={server['token']}")
        if run:
            run_all(page)
        return page

    yield open_notebook
    page.close()
    address = f"{server['url']}api/sessions"
    with closing(browser.new_context()) as context:
        token = {"token": server["token"]}
        for session in context.request.get(address, params=token).json():
            context.request.delete(f"{address}/{session['id']}", params=token)


@pytest.mark.parametrize("name", CHAPTERS)
def test_chapter_runs_and_its_sliders_move(run_notebook, name):
    page = run_notebook(name)
    expected = (ROOT / "chapters" / f"{name}.ipynb").read_text(encoding="utf-8").count("<Sliders for")
    expect(page.locator(".gs-explorer")).to_have_count(expected, timeout=MINUTES)
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_text_contents() == []
    for explorer in page.locator(".gs-explorer:visible").all():
        for handle in explorer.locator(".noUi-handle").all():
            before = explorer.locator("img").get_attribute("src")
            handle.press("ArrowRight" if float(handle.get_attribute("aria-valuenow")) == 0 else "ArrowLeft")
            expect(explorer.locator("img")).not_to_have_attribute("src", before, timeout=MINUTES)
        for button in explorer.get_by_role("button", name="Draw again").all():
            before = explorer.locator("img").get_attribute("src")
            button.click()
            expect(explorer.locator("img")).not_to_have_attribute("src", before, timeout=MINUTES)
    assert page.locator(".gs-claims:visible, .gs-still:visible").count() == 0
    assert page.get_by_text("The text describes the original values").count() == 0
    assert page.locator("mjx-merror").all_text_contents() == []


def test_questions_are_answered_by_keyboard(run_notebook):
    page = run_notebook("primer")
    page.get_by_role("button", name="four times as large").press("Enter")
    expect(page.locator(".gs-explanation[open]")).to_contain_text("Right: “four times as large”.")
    question = page.locator(".gs-number").first
    question.locator("input").click()
    for typed, reply in {"65": "Now correct it", "56.7": "Right."}.items():
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.type(typed)
        page.keyboard.press("Enter")
        expect(question.get_by_role("status")).to_contain_text(reply, use_inner_text=True)


def test_a_notebook_has_its_pictures_before_it_is_run_and_when_it_is_opened_again(run_notebook):
    page = run_notebook("index", run=False)
    expect(page.locator(".jp-RenderedImage img")).to_be_visible(timeout=MINUTES)
    run_all(page)
    expect(page.locator(".gs-explorer")).to_be_visible(timeout=MINUTES)
    page.evaluate("window.jupyterapp.commands.execute('docmanager:save').then(() => true)")
    page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    page.reload()
    expect(page.locator(".gs-still img")).to_be_visible(timeout=MINUTES)
    expect(page.get_by_text("model not found")).to_be_hidden()


def test_an_uploaded_file_is_read(run_notebook, tmp_path):
    page = run_notebook("your-table")
    (tmp_path / "fish.csv").write_text("Fish length;n\nunder 20;9\n20-30;40\n30-40;62\n40-50;25\n50+;7\n")
    with page.expect_file_chooser() as chooser:
        page.locator("button.widget-upload").click()
    chooser.value.set_files(tmp_path / "fish.csv")
    page.get_by_text("Now run the cells below").wait_for()
    run_all(page)
    expect(page.get_by_text("Fish length: 5 classes, total 143")).to_be_attached(timeout=MINUTES)
