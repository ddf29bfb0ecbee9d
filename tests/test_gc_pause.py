import gc

from costing.gc_pause import gc_paused


def test_pauses_that_overlap_as_those_of_threads_do_leave_it_running():
    one, other = gc_paused(), gc_paused()
    one.__enter__()
    other.__enter__()
    assert not gc.isenabled()
    one.__exit__(None, None, None)
    other.__exit__(None, None, None)
    assert gc.isenabled()
