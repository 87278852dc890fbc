import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [vue()],
  build: {
    rollupOptions: { input: ['index.html', 'accept.html', 'docs.html'] },
    // The API page's library is large, and is loaded only by that page.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
  server: { host: '127.0.0.1', proxy: { '/api/': 'http://127.0.0.1:7071' }, fs: { allow: ['..'] } },
});
