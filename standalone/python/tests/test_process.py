"""Threads, signals, memory and other processes."""

import contextlib
import ctypes
import gc
import multiprocessing
import pickle
import signal
import subprocess
import sys
import sysconfig
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from measures import assert_same_bits

import thermalfuncs
from thermalfuncs import J_B, J_F, AccuracyWarning, hurwitz_zeta, polylog

FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))


@contextlib.contextmanager
def switching_after(seconds):
    usual = sys.getswitchinterval()
    sys.setswitchinterval(seconds)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)


def lets_another_thread_run(work):
    gate, ran = threading.Lock(), []
    gate.acquire()
    other = threading.Thread(target=lambda: ran.append(gate.acquire()))
    other.start()
    gate.release()
    for _ in range(200):
        if not ran:
            work()
    answer = bool(ran)
    other.join()
    return answer


def test_the_default_method_releases_the_gil_on_long_arrays():
    long, short = np.full(10**6, -1e6), np.full(100, -1e6)
    with switching_after(100):  # so that only a release lets the other thread in
        assert lets_another_thread_run(lambda: J_B(long))
        assert FREE_THREADED or not lets_another_thread_run(lambda: J_B(short))


def test_importing_leaves_a_free_threaded_python_without_its_gil():
    script = "import sys, thermalfuncs; print(getattr(sys, '_is_gil_enabled', lambda: True)())"
    said = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (said.stdout, said.stderr) == (f"{not FREE_THREADED}\n", "")


def test_the_methods_on_gsl_let_other_threads_in():
    out, seen = np.zeros(20000), []

    def watch():
        while not seen and out[-1] == 0:
            if out[0] != 0 and out[-1] == 0:
                seen.append(True)

    watcher = threading.Thread(target=watch)
    with switching_after(1e-4):
        watcher.start()
        J_B(np.full(out.size, -50.0), "quad", out=out)
        watcher.join()
    assert seen


@pytest.mark.filterwarnings("ignore::thermalfuncs.AccuracyWarning")
def test_threads_leave_the_results_and_gsls_handler_alone():
    ysq = np.r_[-np.logspace(-3, 4, 150), np.logspace(-3, 6, 150)]
    # So few subintervals make GSL report errors, on which its own handler would abort.
    calls = [
        lambda: J_B(ysq, "quad", max_n=8, abs_error=0, rel_error=1e-15), lambda: J_F(ysq, "bessel"),
        lambda: J_B(ysq, "approx", 2), lambda: J_F(ysq, "taylor"), lambda: polylog(2.5, ysq + 0j),
    ]
    alone = [call() for call in calls]
    with switching_after(1e-6), ThreadPoolExecutor(8) as pool:
        for together, expected in zip(pool.map(lambda call: call(), calls * 10), alone * 10):
            assert_same_bits(together, expected)
    set_handler = ctypes.CDLL(thermalfuncs._core.__file__).gsl_set_error_handler
    set_handler.restype = ctypes.c_void_p
    assert set_handler(None) is None


@pytest.mark.parametrize("call, argument, size", [
    (J_B, -1e300, 5 * 2**22), (lambda x, out: J_B(x, "quad", out=out), -1e4, 10**6),
    (lambda x, out: hurwitz_zeta(-2.5, x, out=out), 0.3, 10**7),
], ids=["auto", "quad", "special"])
def test_long_calls_answer_ctrl_c(call, argument, size):
    values = np.full(size, argument)

    def interrupt(*details):  # but only once the work has begun
        if values[0] != argument:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt

    usual = signal.signal(signal.SIGALRM, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
            call(values, out=values)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, usual)
    assert values[-1] == argument


def test_no_leaks_on_any_path():
    number, plain, out, text = float("60.5"), np.array([1.0, 60]), np.zeros(2), "".join("no")
    listed, locked, dates = [number], np.broadcast_to(0.0, 2), np.zeros(2, "M8[s]")
    watched = [number, plain, out, text, listed, locked, dates, AccuracyWarning, J_B]
    calls = [
        lambda x, **more: J_B(x, **more), lambda x, **more: J_B(x, part="complex", **more),
        lambda x, **more: J_F(x, "taylor", max_n=5, **more),  # whose warning is an error here
        lambda x, **more: J_B(x, text, **more), lambda x, **more: J_B(x, **{text: number}, **more),
        lambda x, **more: polylog(x, 0.5j, **more), lambda x, **more: hurwitz_zeta(2, x, 1, **more),
    ]

    def exercise(times):
        for call in calls * times:
            for x in (number, plain, plain[::-1], listed, text, dates, 10**400):
                for target in (None, out, locked):
                    with contextlib.suppress(TypeError, ValueError, OverflowError, AccuracyWarning):
                        call(x, out=target)
        gc.collect()
        gc.collect()  # free-threaded Python counts what one collection frees at the next
        (getattr(sys, "_clear_internal_caches", None) or sys._clear_type_cache)()
        return [sys.getrefcount(item) for item in watched], tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        (counts, memory), (later_counts, later_memory) = exercise(30), exercise(300)
    finally:
        tracemalloc.stop()
    assert later_counts == counts
    assert later_memory - memory < 300 * 16  # less than the smallest object in each round


@pytest.mark.parametrize("function", [J_B, J_F, hurwitz_zeta, polylog])
def test_functions_are_pickled_by_their_public_names(function):
    assert pickle.loads(pickle.dumps(function)) is function
    assert b"_core" not in pickle.dumps(function)


def test_a_pool_of_processes():
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map(J_F, [-10, 10]) == [J_F(-10), J_F(10)]
    with pytest.raises(AccuracyWarning) as raised:
        J_F(50, "taylor")
    assert pickle.loads(pickle.dumps(raised.value)).first == 50
