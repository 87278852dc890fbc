<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref } from 'vue';
import ErrorNote from './components/ErrorNote.vue';
import { config, signInError, signInWithEntra, signInWithKey } from './session';
import { t } from './texts';

const key = ref('');
</script>

<template>
  <section class="card stack">
    <h1>{{ t('web_signIn') }}</h1>
    <ErrorNote :error="signInError" />
    <ElButton v-if="config.entra" type="primary" size="large" @click="signInWithEntra">
      {{ t('web_signInMicrosoft') }}
    </ElButton>
    <ElForm label-position="top" @submit.prevent="signInWithKey(key)">
      <ElFormItem :label="t('web_apiKey')"><ElInput v-model="key" type="password" autocomplete="off" /></ElFormItem>
      <ElButton native-type="submit" :type="config.entra ? 'default' : 'primary'">{{ t('web_useKey') }}</ElButton>
    </ElForm>
  </section>
</template>

<style scoped>
.card {
  justify-self: center;
  width: min(100%, 400px);
  margin-top: 8vh;
}
</style>
