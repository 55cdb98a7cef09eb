"""Reading the rig: from Hamlib's own rigctld, and from a scripted one for SWR and faults."""

import contextlib
import queue
import socket

import pytest

from tests.servers import ScriptedRig, daemon, free_port, program
from tpg_tui.rig import follow
from tpg_tui.rig.client import Client, RigError, Sample, parse_address
from tpg_tui.rig.meter import Meter

CALC = "calc --json --cable rg213 --length 20"


@pytest.fixture
def rig():
    with ScriptedRig() as rig:
        yield rig


def dummy_rig(port, *more):
    flags = f"-m 1 -T 127.0.0.1 -t {port} -P RIG -C static_data=1".split()
    return daemon([program("rigctld"), *flags, *more], port)


def operate(port, *commands):
    with socket.create_connection(("127.0.0.1", port), 10) as link, link.makefile() as replies:
        for command in commands:
            link.sendall(f"{command}\n".encode())
            assert replies.readline() == "RPRT 0\n"


def sample(address, timeout_s=5):
    with contextlib.closing(Client(parse_address(address), timeout_s)) as client:
        return client.sample()


def test_the_real_daemon_in_receive_transmit_split_and_switched_off(cli):
    port = free_port()
    address = f"127.0.0.1:{port}"
    with dummy_rig(port):
        assert sample(address) == (145, False, None, None)
        assert "the rig is not transmitting" in cli(f"{CALC} --swr 1.2 --rig {address}").refusal
        operate(port, "F 14200000", "T 1")
        data = cli(f"{CALC} --swr 1.2 --rig {address}").json
        assert (data["frequency_mhz"], data["power_w"], data["shack"]["swr"]) == (14.2, 50, 1.2)
        assert "gives no reading" in cli(f"{CALC} --rig {address}").refusal
        operate(port, "T 0", "S 1 VFOB", "I 14250000")
        assert sample(address).frequency_mhz == 14.25
        operate(port, "\\set_powerstat 0")
        with pytest.raises(RigError):
            sample(address, 1)


def test_the_real_daemon_in_vfo_mode():
    port = free_port()
    with dummy_rig(port, "--vfo"):
        operate(port, "T currVFO 1")
        assert sample(f"127.0.0.1:{port}") == (145, True, 50, None)


def test_the_follower_waits_for_a_daemon_and_outlives_its_restart():
    port, news = free_port(), queue.Queue()

    def next_is(fault):
        return any(isinstance(news.get(timeout=20), RigError) == fault for _ in range(50))

    program("rigctld")
    follower = follow.Follower(parse_address(f"127.0.0.1:{port}"), news.put)
    follower.start()
    try:
        for _ in range(2):
            assert next_is(fault=True)
            with dummy_rig(port):
                assert next_is(fault=False)
    finally:
        follower.stopped.set()


def test_retries_back_off(rig):
    rig.fault, waits = "hang up", []
    follower = follow.Follower(parse_address(rig.address), lambda _: None)
    follower.stopped.wait = lambda s: waits.append(s) or len(waits) < 7 or follower.stopped.set()
    follower.run()
    assert waits == [0.5, 1, 2, 4, 8, 8, 8]


def test_the_whole_set_of_commands_is_read_only(rig):
    for change in ({"t": 0}, {"t": 1}, {"s": 1, "i": 7e6}, {"RFPOWER_METER_WATTS": None}):
        rig.values |= change
        sample(rig.address)
    levels = {"+l SWR", "+l RFPOWER_METER_WATTS", "+l RFPOWER_METER"}
    assert set(rig.commands) == {"\\chk_vfo", "+f", "+s", "+i", "+t", *levels}


def test_nothing_connects_unless_asked(cli, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("it connected"))
    assert cli(f"{CALC} --frequency 7 --power 5 --swr 1.2").status == 0


def test_calc_takes_one_reading_and_a_flag_pins_a_field(cli, rig):
    data = cli(f"{CALC} --rig {rig.address}").json
    assert (data["frequency_mhz"], data["power_w"], data["shack"]["swr"]) == (14.2, 80, 1.5)
    assert "internal tuner" in " ".join(data["warnings"])
    rig.values["SWR"] = 6
    data = cli(f"{CALC} --rig {rig.address} --power 1kW").json
    assert data["power_w"] == 1000 and "at least 6" in " ".join(data["warnings"])


@pytest.mark.parametrize(
    "change", [{"t": 0}, {"t": None}, {"RFPOWER_METER_WATTS": 0}, {"SWR": 0}, {"SWR": None}]
)
def test_an_swr_is_trusted_only_in_transmit_with_power(rig, change):
    assert sample(rig.address).swr == 1.5
    rig.values |= change
    assert sample(rig.address).swr is None


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (b"", "no answer"),
        ("hang up", "closed the connection"),
        (b"HTTP/1.1 400 \x1b[2J\xff\n", "is not rigctld's"),
        (b"0" * 10_000, "is not rigctld's"),
        (b"0\n", "is not rigctld's"),
    ],
)
def test_a_faulty_daemon_gives_a_plain_message(rig, fault, cause):
    rig.fault = fault
    with pytest.raises(RigError, match=cause) as error:
        sample(rig.address, 5 if fault else 0.2)
    assert str(error.value).isprintable()


@pytest.mark.parametrize("change", [{"f": "nan"}, {"f": 0}, {"SWR": "inf"}, {"t": "on"}])
def test_a_value_that_is_nonsense_is_a_fault(rig, change):
    rig.values |= change
    with pytest.raises(RigError):
        sample(rig.address)


def test_speech_gives_a_steady_reading():
    meter = Meter()
    syllables = [(90, 2.0), (3, 1.1), (0, None), (60, 2.0), (8, 1.3), (1, 1.0)]
    for step, (watts, swr) in enumerate(syllables * 5):
        reading = meter.update(Sample(14.2, True, watts, swr), step * 0.2)
        assert (reading.power_w, reading.swr) == (90, 2.0)


def test_a_reading_is_held_in_receive_and_its_swr_dropped_with_the_band():
    meter = Meter()
    meter.update(Sample(14.2, True, 90, 2.0), 1.0)
    assert meter.update(Sample(14.3, False), 60.0) == (14.3, False, 90, 2.0, 1.0)
    assert meter.update(Sample(7.1, False), 61.0).swr is None
    assert meter.update(Sample(14.2, False), 62.0).swr is None


def test_the_idle_meters_of_an_ftdx10_are_no_reading():
    assert Meter().update(Sample(14.2, True, 5.0, 1.0), 0.0).entries() == {"frequency": "14.2"}
