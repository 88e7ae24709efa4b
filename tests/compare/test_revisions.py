import shutil
import subprocess

import pytest

from compare.tiny import run, write_spec

BREAKING = "operations: {get_book: {ws: null}}"


def git(folder, *arguments):
    settings = ("user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false")
    options = [part for setting in settings for part in ("-c", setting)]
    subprocess.run(["git", *options, *arguments], cwd=folder, check=True, capture_output=True)


def commit(folder):
    git(folder, "add", "--all")
    git(folder, "commit", "--allow-empty", "--message", "Change")


@pytest.fixture
def repository(tmp_path, monkeypatch):
    """Its first commit has no spec, and its second has one."""
    folder = tmp_path / "项目 one"
    folder.mkdir()
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path))
    monkeypatch.chdir(folder)
    git(folder, "init")
    commit(folder)
    write_spec(folder / "spec", spot="")
    commit(folder)
    return folder


def test_the_working_tree_is_held_against_a_revision(repository):
    assert run("diff", "--base", "HEAD").code == 0
    git(repository, "branch", "released")
    write_spec(repository / "spec", spot=BREAKING)
    commit(repository)
    for revision in ("released", "HEAD~1"):
        result = run("diff", "--base", revision, "--format", "json")
        assert (result.code, {f["rule"] for f in result.json()}) == (1, {"operation-removed"})


def test_the_repository_is_the_one_that_holds_the_spec(repository, tmp_path, monkeypatch):
    spec = write_spec(repository / "api" / "描述", spot="")
    commit(repository)
    write_spec(spec, spot=BREAKING)
    monkeypatch.chdir(tmp_path)
    assert run("diff", "--base", "HEAD", "--spec", spec).code == 1


def test_a_copy_outside_git_is_held_against_the_current_repository(repository, tmp_path):
    copy = write_spec(tmp_path / "copy", spot=BREAKING)
    assert run("diff", "--base", "HEAD", "--spec", copy).code == 1


def test_a_folder_may_be_a_whole_checkout(repository, tmp_path):
    copy = write_spec(tmp_path / "copy", spot=BREAKING)
    assert run("diff", "--base", repository, "--spec", copy).code == 1


def test_a_committed_file_in_another_encoding_reads_the_same(repository):
    path = repository / "spec" / "common" / "all.yaml"
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode("utf-16"))
    commit(repository)
    write_spec(repository / "spec", spot="")
    assert run("diff", "--base", "HEAD") == (0, "", "No changes.\n")


def test_a_revision_without_a_spec_is_bad_input(repository):
    result = run("diff", "--base", "HEAD~1")
    assert result == (2, "", "The revision 'HEAD~1' has no spec in spec/ to compare with.\n")


@pytest.mark.parametrize(
    "revision", ["nowhere", "", "--all", "--output=made", "^HEAD", "HEAD~1..HEAD"]
)
def test_what_is_no_revision_is_refused_and_never_an_option(repository, revision):
    result = run("diff", f"--base={revision}")
    assert result.code == 2
    assert "neither a folder nor a git revision" in result.err
    assert sorted(path.name for path in repository.iterdir()) == [".git", "spec"]


def test_a_mistake_in_the_base_is_placed_in_its_revision(repository):
    write_spec(repository / "spec", spot="operations: {get_book: {returns: Nothing}}")
    commit(repository)
    write_spec(repository / "spec", spot="")
    result = run("diff", "--base", "HEAD")
    assert result.code == 2
    assert result.err.startswith("HEAD:spec/spot/own.yaml:2: unknown type 'Nothing'")


def test_a_linked_file_is_not_skipped_in_silence(repository):
    (repository / "more.yaml").write_text("format: 1")
    (repository / "spec" / "spot" / "more.yaml").symlink_to("../../more.yaml")
    commit(repository)
    assert "spec/spot/more.yaml is a symbolic link" in run("diff", "--base", "HEAD").err


def test_without_a_repository_or_git_the_message_says_so(repository, monkeypatch):
    shutil.rmtree(repository / ".git")
    assert "git finds no repository" in run("diff", "--base", "HEAD").err
    monkeypatch.setenv("PATH", "")
    assert "git is not installed" in run("diff", "--base", "HEAD").err
