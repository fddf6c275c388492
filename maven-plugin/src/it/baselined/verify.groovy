def log = new File(basedir, 'build.log').text
assert log.count('2 passed, 1 known') == 2
assert log =~ /Failed to execute goal .*\(fault-gone\)/
assert log =~ /ERROR.*actual +it no longer occurs/
assert log =~ /ERROR.*rule +baseline-current/
assert new File(basedir, 'known.json').text.contains('"rule":"unknown-effect-refused"')
