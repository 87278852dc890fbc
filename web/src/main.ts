import 'element-plus/dist/index.css';
import { createApp } from 'vue';
import AppShell from './AppShell.vue';
import { createAppRouter } from './router';
import { startSession } from './session';
import './style.css';

// Sign-in answers in the address's fragment, so it must be read before the router takes the fragment over.
void startSession().then(() => createApp(AppShell).use(createAppRouter()).mount('#app'));
