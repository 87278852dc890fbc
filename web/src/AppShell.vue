<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { RouterLink, RouterView } from 'vue-router';
import SignInPage from './pages/SignInPage.vue';
import { audiences, pages } from './router';
import { config, me, signOut } from './session';

const links = computed(() => pages.filter((page) => audiences[page.audience]()));
</script>

<template>
  <header>
    <div class="inner">
      <strong>{{ config.sellerName }}</strong>
      <template v-if="me">
        <nav aria-label="Pages">
          <RouterLink v-for="page in links" :key="page.path" :to="page.path">{{ page.title }}</RouterLink>
        </nav>
        <span class="who muted">
          {{ me.name }}
          <ElButton v-if="!config.localKey" link type="primary" @click="signOut">Sign out</ElButton>
        </span>
      </template>
    </div>
  </header>
  <main class="stack" :class="{ wide: $route.meta.isWide }">
    <RouterView v-if="me" :key="$route.path" />
    <SignInPage v-else />
  </main>
</template>

<style scoped>
header { border-bottom: 1px solid var(--line); background: #fff; }
.inner, main { max-width: 1120px; margin: 0 auto; padding: 0 16px; }
main { padding-block: 22px 48px; }
main.wide { max-width: 1500px; }
.inner { display: flex; flex-wrap: wrap; gap: 0 28px; align-items: center; }
strong { padding: 13px 0; font-size: 1.05rem; }
nav { display: flex; flex-wrap: wrap; gap: 0 16px; }
nav a { padding: 14px 0 12px; border-bottom: 2px solid transparent; color: var(--el-text-color-secondary); text-decoration: none; }
nav a.router-link-exact-active { border-color: var(--el-color-primary); color: var(--el-color-primary); }
.who { margin-left: auto; }

@media (width < 900px) {
  nav { order: 1; width: 100%; }
  nav a { padding: 6px 0; }
}
</style>
