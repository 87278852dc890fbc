import { createRouter, createWebHashHistory } from 'vue-router';
import DownloadsPage from './pages/DownloadsPage.vue';
import JobPage from './pages/JobPage.vue';
import NewQuotePage from './pages/NewQuotePage.vue';
import { config, isOperator, isStaff } from './session';
import { t } from './texts';

/** Each is undefined until someone has signed in. */
export const audiences = { anyone: () => true, staff: () => isStaff.value, operators: () => isOperator.value };
type Audience = keyof typeof audiences;

/** A title is the key of a text, where customers see the page. */
export const pages = [
  { path: '/', title: 'web_newQuote', component: NewQuotePage, audience: 'anyone' },
  { path: '/downloads', title: 'web_downloads', component: DownloadsPage, audience: 'anyone' },
  { path: '/desk', title: 'Desk', component: () => import('./desk/DeskPage.vue'), audience: 'staff' },
  {
    path: '/customers',
    title: 'Customers',
    component: () => import('./customers/CustomersPage.vue'),
    audience: 'staff',
  },
  { path: '/overview', title: 'Overview', component: () => import('./operator/OverviewPage.vue'), audience: 'staff' },
  { path: '/jobs', title: 'Jobs', component: () => import('./operator/JobsPage.vue'), audience: 'operators' },
  {
    path: '/dead-letters',
    title: 'Dead letters',
    component: () => import('./operator/DeadLettersPage.vue'),
    audience: 'operators',
  },
  {
    path: '/price-lists',
    title: 'Price lists',
    component: () => import('./operator/prices/PriceListsPage.vue'),
    audience: 'operators',
  },
  {
    path: '/schedules',
    title: 'Schedules',
    component: () => import('./operator/SchedulesPage.vue'),
    audience: 'operators',
  },
] as const;

export function createAppRouter() {
  const router = createRouter({
    history: createWebHashHistory(),
    routes: [
      ...pages.map(({ path, component, title, audience }) => ({ path, component, meta: { title, audience } })),
      { path: '/jobs/:id', component: JobPage, props: true, meta: { title: 'Job' } },
      {
        path: '/desk/:id',
        component: () => import('./desk/ReviewPage.vue'),
        props: true,
        meta: { title: 'Desk', audience: 'staff', isWide: true },
      },
      {
        path: '/customers/:name',
        component: () => import('./customers/CustomerPage.vue'),
        props: true,
        meta: { title: 'Customer', audience: 'staff' },
      },
      { path: '/:unknown(.*)', redirect: '/' },
    ],
  });
  // Only a courtesy: the API checks the role. Before sign-in the address is kept, so that a mailed link still leads there.
  router.beforeEach((to) => (audiences[(to.meta.audience ?? 'anyone') as Audience]() === false ? '/' : true));
  router.afterEach((to) => (document.title = `${t(String(to.meta.title))} · ${config.value.sellerName}`));
  return router;
}
