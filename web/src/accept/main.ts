import { VueQueryPlugin } from '@tanstack/vue-query';
import 'element-plus/dist/index.css';
import { createApp } from 'vue';
import { queryClient } from '../api/queryClient';
import '../style.css';
import AcceptPage from './AcceptPage.vue';

createApp(AcceptPage).use(VueQueryPlugin, { queryClient }).mount('#app');
