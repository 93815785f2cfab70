/** The ids of the charts of a drill-down that a reader sees. */
export const shownCharts = (page) =>
  page.$$eval('.inkfence-chart', (charts) => charts.filter((chart) => chart.checkVisibility()).map(({ id }) => id));
