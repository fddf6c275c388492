def log = new File(basedir, 'build.log').text
assert log.count('CrowdCheck is skipped') == 3
assert log.count('The mod fails CrowdCheck') >= 2
assert new File(basedir, 'ignored/target/surefire-reports/TEST-crowdcheck.xml').text.contains('failures="1"')
assert log =~ /ERROR.*expected +a refusal/
assert log =~ /ERROR.*rule +unknown-effect-refused/
assert log =~ /ERROR.*check +mvn verify .*-Dcrowdcheck.features=.*unknown-effect-refused.feature.* "-Dcrowdcheck.tags=@reproducer"/
assert new File(basedir, 'target/crowdcheck/reproducers/unknown-effect-refused.feature').text.contains('@reproducer')
assert new File(basedir, 'target/crowdcheck/junit.xml').text.contains('failures="1"')
assert new File(basedir, 'step-summary.md').text.contains('| MUST unknown-effect-refused | tcp-answer-unknown-code |')
