// Shows Allure's "broken" and "unknown" under the names of the results that they stand for.
allure.api.addTranslation('en', {status: {broken: 'Warned', unknown: 'Blocked'}});
