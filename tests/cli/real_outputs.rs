//! The output of common tools and sensors gives its value in one `write`, and the fallback if it has none.
//!
//! The samples have the forms that those tools print. Their values are made up.

use crate::bench::Bench;

/// `live` must give `value`, and `dead` the fallback.
#[track_caller]
fn assert_reads(options: &str, live: &str, value: &str, dead: &str) {
    let bench = Bench::new();
    for (output, expected) in [(live, value), (dead, "----")] {
        bench.file("output", output);
        let arguments = format!("{options} --fallback ---- -- \"$(cat output)\"");
        assert_eq!(bench.text_after_write("tm1650", &arguments).trim().to_uppercase(), expected, "{options}: {output}");
    }
}

#[test]
fn sensors() {
    let chip = |temp1| {
        format!(
            "nct6775-isa-0290\nAdapter: ISA adapter\nin0:           1.21 V  (min =  +0.00 V, max =  +1.74 V)\n\
             fan1:         1204 RPM  (min =  300 RPM)\ntemp1:        {temp1}  (crit = +120.0°C)\ntemp10:       +30.0°C\n"
        )
    };
    assert_reads("--after temp1 --overflow round --unit °C", &chip("+47.2°C"), "47°C", &chip("N/A"));
    assert_reads("--after fan1", &chip("FAULT"), "1204", "No sensors found!");
    let cores = "Package id 0:  +52.0°C  (high = +80.0°C)\nCore 0:        +45.0°C\nCore 1:        +49.0°C";
    assert_reads("--after 'Core 1'", cores, "49.0", "Core 10:       +49.0°C");
    let json = r#"{"cpu_thermal-virtual-0":{"temp1":{"temp1_input": 51.121, "temp1_crit": 110.000}}}"#;
    assert_reads("--after temp1_input --decimals 1", json, "51.1", r#"{"temp1":{"temp1_crit": 110.000}}"#);
}

#[test]
fn vcgencmd() {
    let error = "error=1 error_msg=\"Command not registered\"";
    assert_reads("--after temp --overflow round --unit °C", "temp=48.3'C", "48°C", error);
    assert_reads("--after 'frequency(48)' --scale 1e-6 --decimals 0", "frequency(48)=1500345728", "1500", error);
    let adc = " 3V3_SYS_A current(1)=0.06245952A\n 3V3_SYS_V volt(9)=3.29430100V\n   EXT5V_V volt(24)=5.13354000V";
    assert_reads("--after 'volt(24)' --overflow round", adc, "5.134", error);
}

#[test]
fn ping_and_fping() {
    let (head, tail) = ("PING 192.0.2.7 (192.0.2.7) 56(84) bytes of data.\n", "\n--- 192.0.2.7 ping statistics ---\n");
    let live = format!(
        "{head}64 bytes from 192.0.2.7: icmp_seq=1 ttl=64 time=12.46 ms\n{tail}\
         1 packets transmitted, 1 received, 0% packet loss, time 0ms\nrtt min/avg/max/mdev = 12.460/12.460/12.460/0.000 ms"
    );
    let dead = format!("{head}{tail}1 packets transmitted, 0 received, +1 errors, 100% packet loss, time 0ms");
    assert_reads("--after time= --overflow round", &live, "12.46", &dead);
    assert_reads("--after 'alive ('", "192.0.2.7 is alive (0.84 ms)", "0.84", "192.0.2.7 is unreachable");
}

#[test]
fn disk_space_and_memory() {
    assert_reads("--number", "Use%\n 43%", "43", "Use%\n   -");
    assert_reads("--after Avail --unit G", "Avail\n  27G", "27G", "");
    assert_reads("--number --unit M --overflow shorten", "1014M\t/var/log", "1.0G", "");
    let meminfo = "MemTotal:        3884136 kB\nMemFree:          912004 kB\nMemAvailable:    3120448 kB";
    assert_reads("--after MemAvailable --scale 1e-6 --decimals 1", meminfo, "3.1", "MemTotal:        3884136 kB");
}

#[test]
fn upsc_and_apcaccess() {
    let ups = "battery.charge.low: 10\nbattery.charge: 87\nbattery.runtime: 1420\nups.load: 23\nups.status: OL";
    assert_reads("--after battery.charge", ups, "87", "battery.charge.low: 10\nups.status: OFF");
    let apc = "DATE     : 2026-10-21 03:48:11 +0100\nMBATTCHG : 5 Percent\nBCHARGE  : 100.0 Percent";
    assert_reads("--after BCHARGE", apc, "100.0", "STATUS   : COMMLOST\nMBATTCHG : 5 Percent");
}

#[test]
fn files_of_sensors() {
    let w1_slave = |t| format!("5e 01 4b 46 7f ff 02 10 8d : crc=8d YES\n5e 01 4b 46 7f ff 02 10 8d t={t}\n");
    let options = "--after t= --scale 0.001 --overflow round";
    assert_reads(options, &w1_slave(21875), "21.88", "00 00 00 00 00 00 00 00 00 : crc=00 NO\n");
    assert_reads(options, &w1_slave(-1250), "-1.25", "");
    assert_reads("--scale 0.001 --decimals 1", "48312\n", "48.3", "");
    assert_reads("--after Humidity", "Temp=21.4*  Humidity=48.0%", "48.0", "Failed to get reading. Try again!");
}

#[test]
fn json_from_mqtt_and_the_web() {
    let tasmota =
        r#"{"Time":"2026-10-21T03:48:11","ENERGY":{"Total":3.185,"ApparentPower":61,"Power":45,"Factor":0.7}}"#;
    assert_reads("--after Power --overflow shorten", tasmota, "45", "Offline");
    let zigbee = r#"{"battery":97,"device_temperature":31,"humidity":48.2,"temperature":-3.25}"#;
    assert_reads("--after temperature", zigbee, "-3.25", r#"{"battery":97,"temperature":null,"voltage":3005}"#);
    let entity = |state| format!(r#"{{"entity_id":"sensor.t1","state":"{state}","attributes":{{"state_class":"x"}}}}"#);
    assert_reads("--after state", &entity("21.5"), "21.5", &entity("unavailable"));
    let shelly = r#"{"id":0, "output":true, "apower":1843.2, "temperature":{"tC":41.5, "tF":106.7}}"#;
    assert_reads("--after apower --overflow round", shelly, "1843", r#"{"id":0, "errors":["overtemp"]}"#);
    let weather = r#"{"current_units":{"temperature_2m":"°C"},"current":{"interval":900,"temperature_2m":-0.4}}"#;
    assert_reads("--after temperature_2m", weather, "-0.4", r#"{"error":true,"reason":"Latitude must be in -90"}"#);
    assert_reads("--after Temperature", r#"{"DS18B20-1":{"Id":"0316A2","Temperature":19.8}}"#, "19.8", "{}");
}

#[test]
fn networks_and_load() {
    let wireless = "Link Quality=58/70  Signal level=-52 dBm";
    assert_reads("--after 'Signal level'", wireless, "-52", "ESSID:off/any  Tx-Power=31 dBm");
    assert_reads("--after signal", "\tfreq: 5180\n\tsignal: -61 dBm", "-61", "Not connected.");
    let speed = "Ping: 18.2 ms\nDownload: 93.51 Mbit/s\nUpload: 9.80 Mbit/s";
    assert_reads("--after Download --decimals 0", speed, "94", "Cannot retrieve speedtest configuration");
    let uptime = " 03:48:11 up 12 days,  4:05,  2 users,  load average: 0.52, 0.58, 0.59";
    assert_reads("--after 'load average'", uptime, "0.52", "");
    let chrony = "Stratum         : 3\nLast offset     : -0.000412345 seconds";
    assert_reads("--after 'Last offset' --scale 1000 --decimals 2", chrony, "-0.41", "506 Cannot talk to daemon");
}

#[test]
fn disks_batteries_and_players() {
    let nvme = "Critical Warning:  0x00\nTemperature:       38 Celsius\nTemperature Sensor 1:  44 Celsius";
    assert_reads("--after Temperature --unit °C", nvme, "38°C", "Temperature Sensor 1:  44 Celsius");
    assert_reads("--after percentage", "  energy:  41.2 Wh\n  percentage:  86%", "86", "  present:  no");
    assert_reads("--after volume", "volume: 65%   repeat: off", "65", "volume: n/a   repeat: off");
    assert_reads("--after 'Mono: Playback'", "  Limits: Playback 0 - 255\n  Mono: Playback 191 [75%]", "191", "");
}
