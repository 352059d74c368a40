"""Uses the two libraries as a plug-in host does. The argument names the scenario."""

import _ctypes
import ctypes
import sys
import threading
from ctypes import c_char_p, c_int64, c_void_p

KEYS = 1000


def load(name, **signatures):
    library = ctypes.CDLL(f"./lib{name}.so")
    for function, (result, *parameters) in signatures.items():
        getattr(library, function).restype = result
        getattr(library, function).argtypes = parameters
    return library


def load_maker():
    return load("maker", labels=(c_void_p, c_int64), labels_from_a_task=(c_void_p, c_int64),
                labels_release_result=(None, c_void_p), start_and_forget=(None, c_int64))


def load_reader():
    return load("reader", count_keys=(c_int64, c_void_p, c_int64), measure=(c_int64, c_void_p),
                ori_str_from_c=(c_void_p, c_char_p), ori_str_release=(None, c_void_p))


def unload(library):
    _ctypes.dlclose(library._handle)


def is_loaded(name):
    return f"lib{name}.so" in open("/proc/self/maps").read()


def kilobytes(figure):
    return next(int(line.split()[1]) for line in open("/proc/self/status") if line.startswith(figure))


def started(work):
    thread = threading.Thread(target=work)
    thread.start()
    return thread


def exchange():
    maker, reader, found = load_maker(), load_reader(), []

    def work():
        for make in [maker.labels] * 200 + [maker.labels_from_a_task] * 20:
            found.append(reader.count_keys(make(KEYS), KEYS + 5))

    before = kilobytes("VmRSS")
    for thread in [started(work) for _ in range(4)]:
        thread.join()
    assert found == [KEYS] * 880
    # The strings come to 28 MB, if what the reader frees never gets back to the maker.
    assert kilobytes("VmRSS") - before < 16_000
    text = reader.ori_str_from_c(b"four")
    assert reader.measure(text) == 4
    reader.ori_str_release(text)


def reload():
    # More often than there are thread-specific keys.
    for turn in range(1100):
        maker = load_maker()
        maker.labels_release_result((maker.labels if turn % 10 else maker.labels_from_a_task)(100))
        unload(maker)
        assert not is_loaded("maker")
        if turn == 100:
            before = kilobytes("VmSize")
    assert kilobytes("VmSize") - before < 4000


def unload_under_a_thread():
    maker, used, unloaded = load_maker(), threading.Event(), threading.Event()

    def work():
        maker.labels_release_result(maker.labels(KEYS))
        used.set()
        unloaded.wait()

    thread = started(work)
    used.wait()
    unload(maker)
    unloaded.set()
    thread.join()
    threading.Event().wait(0.1)


def unload_under_a_task():
    maker = load_maker()
    maker.start_and_forget(300_000)
    unload(maker)
    assert is_loaded("maker")


globals()[sys.argv[1]]()
