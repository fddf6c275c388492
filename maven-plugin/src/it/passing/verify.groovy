def log = new File(basedir, 'build.log').text
assert log.contains('The mod conforms. 6 passed')
assert log =~ /passed .* own-levitation/
assert new File(basedir, 'target/crowdcheck/index.html').text.contains('allure')
assert !new File(basedir, 'elsewhere').exists()
assert log.contains("Heard from the project's own step")
