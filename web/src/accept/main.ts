import 'element-plus/dist/index.css';
import { createApp } from 'vue';
import '../style.css';
import AcceptPage from './AcceptPage.vue';

createApp(AcceptPage).mount('#app');
