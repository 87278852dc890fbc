import { createRouter, createWebHashHistory, type RouteRecordRaw } from 'vue-router';
import DownloadsPage from './jobs/DownloadsPage.vue';
import JobPage from './jobs/JobPage.vue';
import NewQuotePage from './new-quote/NewQuotePage.vue';
import { isOperator, isStaff, me } from './session';

type Audience = 'staff' | 'operators';

declare module 'vue-router' {
  interface RouteMeta {
    /** The key of a text, where customers see the page. */
    title?: string;
    /** Without one, the page is for everyone. */
    audience?: Audience;
    isWide?: boolean;
  }
}

export const menuPages = [
  { path: '/', component: NewQuotePage, meta: { title: 'web_newQuote' } },
  { path: '/downloads', component: DownloadsPage, meta: { title: 'web_downloads' } },
  { path: '/desk', component: () => import('./desk/DeskPage.vue'), meta: { title: 'Desk', audience: 'staff' } },
  {
    path: '/customers',
    component: () => import('./customers/CustomersPage.vue'),
    meta: { title: 'Customers', audience: 'staff' },
  },
  {
    path: '/overview',
    component: () => import('./operator/OverviewPage.vue'),
    meta: { title: 'Overview', audience: 'staff' },
  },
  { path: '/jobs', component: () => import('./operator/JobsPage.vue'), meta: { title: 'Jobs', audience: 'operators' } },
  {
    path: '/dead-letters',
    component: () => import('./operator/DeadLettersPage.vue'),
    meta: { title: 'Dead letters', audience: 'operators' },
  },
  {
    path: '/price-lists',
    component: () => import('./price-lists/PriceListsPage.vue'),
    meta: { title: 'Price lists', audience: 'operators' },
  },
  {
    path: '/schedules',
    component: () => import('./operator/SchedulesPage.vue'),
    meta: { title: 'Schedules', audience: 'operators' },
  },
] satisfies RouteRecordRaw[];

const detailPages: RouteRecordRaw[] = [
  { path: '/jobs/:id', component: JobPage, props: true, meta: { title: 'Job' } },
  {
    path: '/desk/:id',
    component: () => import('./desk/ReviewPage.vue'),
    props: true,
    meta: { title: 'Desk', audience: 'staff', isWide: true },
  },
  {
    path: '/customers/:name',
    name: 'customer',
    component: () => import('./customers/CustomerPage.vue'),
    props: true,
    meta: { title: 'Customer', audience: 'staff' },
  },
];

/** Only a courtesy: the API checks the role. */
export function mayOpen(audience: Audience | undefined): boolean {
  if (audience === 'operators') {
    return isOperator.value;
  }
  if (audience === 'staff') {
    return isStaff.value;
  }
  return true;
}

export function createAppRouter() {
  const router = createRouter({
    history: createWebHashHistory(),
    routes: [...menuPages, ...detailPages, { path: '/:unknown(.*)', redirect: '/' }],
  });
  router.beforeEach((to) => {
    // Before sign-in the address is kept, so that a mailed link still leads there.
    if (me.value && !mayOpen(to.meta.audience)) {
      return '/';
    }
    return true;
  });
  return router;
}
