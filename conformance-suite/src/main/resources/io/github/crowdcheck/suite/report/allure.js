// Shows Allure's "broken" and "unknown" under the names of the results that they stand for.
allure.api.addTranslation('en', {status: {broken: 'Warned', unknown: 'Blocked'}});

(() => {
  const overview = document.getElementById('first-screen').content.firstElementChild;
  if (!overview) return;
  document.body.classList.toggle('part-of-suite', overview.matches('.part'));
  let touched = false;
  overview.onclick = () => touched = true;
  addEventListener('resize', fit);

  // Folds the steps, and then the least harmful causes to their title and fix, until the last cause is in sight.
  function fit() {
    if (touched || !overview.isConnected) return;
    const causes = [...overview.querySelectorAll('.cause')];
    causes.forEach(cause => cause.open = !cause.matches('.KNOWN'));
    const steps = [...overview.querySelectorAll('.roomy')];
    steps.forEach(part => part.open = true);
    for (const part of [...steps.reverse(), ...causes.slice(1).reverse()]) {
      if (causes.at(-1).getBoundingClientRect().bottom - overview.getBoundingClientRect().top > innerHeight) part.open = false;
    }
  }

  // Allure builds its Overview afresh at each visit, and its own widgets get only half the width.
  new MutationObserver(() => {
    const widgets = document.querySelector('.widgets-grid:has([data-id="summary"])');
    if (!widgets || overview.isConnected) return;
    widgets.before(overview);
    fit();
  }).observe(document.getElementById('content'), {childList: true, subtree: true});
})();
