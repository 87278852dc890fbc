<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, watchEffect } from 'vue';
import { RouterLink, RouterView, useRoute } from 'vue-router';
import { mayOpen, menuPages } from './router';
import { chooseLanguage, chosenLanguage, config, me, signOut } from './session';
import SignInPage from './SignInPage.vue';
import { currentTexts, t, useTexts } from './texts';

const route = useRoute();
const hasTexts = useTexts(() => ({ language: chosenLanguage.value || undefined, callerId: me.value?.id }));
const links = computed(() => menuPages.filter((page) => mayOpen(page.meta.audience)));

watchEffect(() => {
  if (route.meta.title) {
    document.title = `${t(route.meta.title)} · ${config.value.sellerName}`;
  }
});

function onLanguageChange(event: Event) {
  chooseLanguage((event.target as HTMLSelectElement).value);
}
</script>

<template>
  <template v-if="hasTexts">
    <header>
      <div class="inner">
        <strong>{{ config.sellerName }}</strong>
        <template v-if="me">
          <nav aria-label="Pages">
            <RouterLink v-for="page in links" :key="page.path" :to="page.path">{{ t(page.meta.title) }}</RouterLink>
          </nav>
          <span class="who muted">
            {{ me.name }}
            <ElButton v-if="!config.localKey" link type="primary" @click="signOut">{{ t('web_signOut') }}</ElButton>
          </span>
        </template>
        <select :value="currentTexts.language" :aria-label="t('web_language')" @change="onLanguageChange">
          <option v-for="{ code, name } in currentTexts.languages" :key="code" :value="code" :lang="code">
            {{ name }}
          </option>
        </select>
      </div>
    </header>
    <main class="stack" :class="{ wide: route.meta.isWide }">
      <RouterView v-if="me" :key="route.path" />
      <SignInPage v-else />
    </main>
  </template>
</template>

<style scoped>
header {
  border-bottom: 1px solid var(--line);
  background: #fff;
}
.inner,
main {
  max-width: 1200px;
  margin: 0 auto;
  padding: 0 16px;
}
main {
  padding-block: 22px 48px;
}
main.wide {
  max-width: 1500px;
}
.inner {
  display: flex;
  flex-wrap: wrap;
  gap: 0 18px;
  align-items: center;
}
strong {
  padding: 13px 0;
  font-size: 1.05rem;
}
nav {
  display: flex;
  flex-wrap: wrap;
  gap: 0 16px;
}
nav a {
  padding: 14px 0 12px;
  border-bottom: 2px solid transparent;
  color: var(--el-text-color-secondary);
  text-decoration: none;
}
nav a.router-link-exact-active {
  border-color: var(--el-color-primary);
  color: var(--el-color-primary);
}
.who,
strong + select {
  margin-left: auto;
}
select {
  border: 0;
  background: none;
  color: var(--el-text-color-secondary);
  font: inherit;
  font-size: 13px;
}

@media (width < 900px) {
  nav {
    order: 1;
    width: 100%;
  }
  nav a {
    padding: 6px 0;
  }
}
</style>
