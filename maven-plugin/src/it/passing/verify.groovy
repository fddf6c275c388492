def log = new File(basedir, 'build.log').text
assert log.contains('not a verdict on the mod. 6 passed')
assert log =~ /passed .* own-levitation/
assert log.contains('crowdcheck:verify') && log.contains('Instant effects that are harmless')
assert new File(basedir, 'target/crowdcheck/index.html').text.contains('allure')
assert !new File(basedir, 'elsewhere').exists()
assert log.contains("Heard from the project's own step")

// A test engine from the kit would make Surefire pass over the JUnit 4 test.
assert log.contains('Tests run: 1, Failures: 0')

def classPath = new File(basedir, 'target/crowdcheck-classpath.args').text
assert classPath.contains('snakeyaml-1.23.jar')
assert !(classPath =~ /snakeyaml-2|conformance-suite|mock-server|cucumber|allure|wiremock/)
