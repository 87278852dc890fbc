<script setup lang="ts">
import { useMutation } from '@tanstack/vue-query';
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { reactive, ref } from 'vue';
import { api } from '../api/client';
import ErrorNote from '../components/ErrorNote.vue';
import { t } from '../texts';
import { paramsFor } from './link';

const props = defineProps<{ id: string; isOpen: boolean }>();

// Both decisions take typed input, since mail scanners open links and some run their scripts.
const acceptance = reactive({ name: '', purchaseOrder: '' });
const reason = ref('');
const isDeclining = ref(false);

// The decision is for the revision on show. If another has come since, it is refused, and that one is shown.
async function sendDecision() {
  const params = paramsFor(props.id);
  if (isDeclining.value) {
    await api.POST('/api/quotes/{id}/decline', { params, body: { reason: reason.value } });
  } else {
    await api.POST('/api/quotes/{id}/accept', { params, body: acceptance });
  }
}

const { mutate: decide, isPending, error } = useMutation({ mutationFn: sendDecision });
</script>

<template>
  <ErrorNote :error="error" />
  <ElForm v-if="isOpen" class="stack" label-position="top" @submit.prevent="decide()">
    <div class="fields">
      <ElFormItem v-if="isDeclining" :label="t('web_declineWhy')">
        <ElInput v-model="reason" maxlength="1000" required />
      </ElFormItem>
      <template v-else>
        <ElFormItem :label="t('web_name')">
          <ElInput v-model="acceptance.name" maxlength="200" autocomplete="name" required />
        </ElFormItem>
        <ElFormItem :label="t('web_order')"><ElInput v-model="acceptance.purchaseOrder" maxlength="200" /></ElFormItem>
      </template>
    </div>
    <div class="bar">
      <ElButton native-type="submit" type="primary" size="large" :loading="isPending">
        {{ t(isDeclining ? 'web_declineQuote' : 'web_accept') }}
      </ElButton>
      <ElButton link type="primary" @click="isDeclining = !isDeclining">
        {{ t(isDeclining ? 'web_back' : 'web_decline') }}
      </ElButton>
    </div>
  </ElForm>
</template>
