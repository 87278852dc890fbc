import { createRouter, createWebHashHistory } from 'vue-router';
import DownloadsPage from './pages/DownloadsPage.vue';
import JobPage from './pages/JobPage.vue';
import NewQuotePage from './pages/NewQuotePage.vue';
import { isOperator } from './session';

export const pages = [
  { path: '/', title: 'New quote', component: NewQuotePage, forOperators: false },
  { path: '/downloads', title: 'Downloads', component: DownloadsPage, forOperators: false },
  { path: '/overview', title: 'Overview', component: () => import('./operator/OverviewPage.vue'), forOperators: true },
  { path: '/jobs', title: 'Jobs', component: () => import('./operator/JobsPage.vue'), forOperators: true },
  { path: '/dead-letters', title: 'Dead letters', component: () => import('./operator/DeadLettersPage.vue'), forOperators: true },
  { path: '/price-lists', title: 'Price lists', component: () => import('./operator/prices/PriceListsPage.vue'), forOperators: true },
  { path: '/schedules', title: 'Schedules', component: () => import('./operator/SchedulesPage.vue'), forOperators: true },
];

export function createAppRouter() {
  const router = createRouter({
    history: createWebHashHistory(),
    routes: [
      ...pages.map(({ path, component, title, forOperators }) => ({ path, component, meta: { title, forOperators } })),
      { path: '/jobs/:id', component: JobPage, props: true, meta: { title: 'Job' } },
      { path: '/:unknown(.*)', redirect: '/' },
    ],
  });
  // Only a courtesy: the API checks the role. Before sign-in the address is kept, so that a mailed link still leads there.
  router.beforeEach((to) => (to.meta.forOperators && isOperator.value === false ? '/' : true));
  router.afterEach((to) => (document.title = `${to.meta.title} · Quotes`));
  return router;
}
