import { VueQueryPlugin } from '@tanstack/vue-query';
import 'element-plus/dist/index.css';
import { createApp } from 'vue';
import { queryClient } from './api/queryClient';
import AppShell from './AppShell.vue';
import { createAppRouter } from './router';
import { startSession } from './session';
import './style.css';

async function start() {
  // Sign-in answers in the address's fragment, so it must be read before the router takes the fragment over.
  await startSession();
  createApp(AppShell).use(VueQueryPlugin, { queryClient }).use(createAppRouter()).mount('#app');
}

void start();
