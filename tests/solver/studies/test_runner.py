import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from satlayout.studies.folder import StudyFolder
from satlayout.studies.runner import Job, Runner, Unfinished


@pytest.fixture
def run(tmp_path):
    def run_jobs(function, numbers, **options):
        with ThreadPoolExecutor(1) as pool:
            return Runner(StudyFolder(tmp_path, "test"), pool, **options).run([Job(function, (n,)) for n in numbers])

    return run_jobs


def test_a_stopped_study_keeps_whole_runs_and_resumes(run):
    stop, calls = threading.Event(), []

    def square(n, halt):
        calls.append(n)
        if n == 3 and not stop.is_set() and halt.wait(60):
            return {"square": "cut short"}
        return {"square": n * n}

    def stop_at_two(progress):
        if progress.fraction == 2 / 4 and 3 in calls:
            stop.set()

    with pytest.raises(Unfinished, match="2 of 4 runs are kept"):
        run(square, [1, 2, 3, 4], on_progress=stop_at_two, stop=stop)
    assert run(square, [1, 2, 3, 4]) == [{"square": n * n} for n in (1, 2, 3, 4)]
    assert calls == [1, 2, 3, 3, 4]


def test_only_new_and_damaged_runs_are_done_again(run, tmp_path):
    calls = []

    def note(n, halt):
        calls.append(n)
        return {"n": n}

    run(note, [1, 2])
    (tmp_path / "test-runs" / f"{Job(note, (2,)).key}.json").write_text('{"key": ')
    assert run(note, [1, 2, 3, 3]) == [{"n": 1}, {"n": 2}, {"n": 3}, {"n": 3}]
    assert calls == [1, 2, 2, 3]


def test_a_failed_run_is_reported(run):
    with pytest.raises(Unfinished, match="ZeroDivisionError"):
        run(lambda n, halt: {"inverse": 1 / n}, [0])
