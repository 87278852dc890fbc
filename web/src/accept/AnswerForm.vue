<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { reactive, ref } from 'vue';
import ErrorNote from '../components/ErrorNote.vue';
import { t } from '../texts';

const props = defineProps<{ isOpen: boolean; answer: (action: string, body: object) => Promise<unknown> }>();
const acceptance = reactive({ name: '', purchaseOrder: '' });
const reason = ref('');
const isDeclining = ref(false);
const busy = ref(false);
const error = ref<unknown>();

// Both take typed input, since mail scanners open links and some run their scripts.
async function submit() {
  [busy.value, error.value] = [true, undefined];
  await (
    isDeclining.value ? props.answer('decline', { reason: reason.value }) : props.answer('accept', acceptance)
  ).catch((fault) => (error.value = fault));
  busy.value = false;
}
</script>

<template>
  <ErrorNote :error="error" />
  <ElForm v-if="isOpen" class="stack" label-position="top" @submit.prevent="submit">
    <div class="fields">
      <ElFormItem v-if="isDeclining" :label="t('web_declineWhy')"
        ><ElInput v-model="reason" maxlength="1000" required
      /></ElFormItem>
      <template v-else>
        <ElFormItem :label="t('web_name')"
          ><ElInput v-model="acceptance.name" maxlength="200" autocomplete="name" required
        /></ElFormItem>
        <ElFormItem :label="t('web_order')"><ElInput v-model="acceptance.purchaseOrder" maxlength="200" /></ElFormItem>
      </template>
    </div>
    <div class="bar">
      <ElButton native-type="submit" type="primary" size="large" :loading="busy">{{
        t(isDeclining ? 'web_declineQuote' : 'web_accept')
      }}</ElButton>
      <ElButton link type="primary" @click="isDeclining = !isDeclining">{{
        t(isDeclining ? 'web_back' : 'web_decline')
      }}</ElButton>
    </div>
  </ElForm>
</template>
