<script setup lang="ts">
import { useMutation } from '@tanstack/vue-query';
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import { api } from '../api/client';
import type { QuoteState } from '../api/types';
import ErrorNote from '../components/ErrorNote.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { describeMail, didNotArrive } from './mailStatus';

const props = defineProps<{ state: QuoteState }>();

const mail = computed(() => props.state.mail);
const hasFailed = computed(() => didNotArrive(mail.value));
const mayResend = computed(() => props.state.state === 'open');
const wantsToResend = ref(false);
const showsForm = computed(() => mayResend.value && (hasFailed.value || wantsToResend.value));

// A quote that ended while held was never going to be mailed.
const isWorthSaying = computed(() => {
  const isLive = props.state.state === 'held' || props.state.state === 'open';
  return isLive || (mail.value && mail.value.status !== 'held');
});

const typedAddress = ref<string>();
const address = computed(() => typedAddress.value ?? mail.value?.to?.join(', ') ?? '');

const {
  mutate: resend,
  isPending,
  error,
} = useMutation({
  mutationFn: () =>
    api.POST('/api/quotes/{id}/resend', { params: { path: { id: props.state.id } }, body: { email: address.value } }),
  onSuccess() {
    wantsToResend.value = false;
    typedAddress.value = undefined;
  },
});
</script>

<template>
  <section v-if="isWorthSaying" class="stack" :class="{ card: showsForm }" aria-label="The quote's mail">
    <NoticeBox v-if="hasFailed" type="error" :text="describeMail(mail)">{{ mail?.detail }}</NoticeBox>
    <p v-else class="muted long-words" role="status">
      {{ describeMail(mail) }}
      <ElButton v-if="mayResend && !showsForm" link type="primary" @click="wantsToResend = true">
        {{ mail ? 'Send it again…' : 'Mail it…' }}
      </ElButton>
    </p>
    <ElForm v-if="showsForm" class="fields" label-position="top" @submit.prevent="resend()">
      <ElFormItem label="Send to">
        <ElInput :model-value="address" type="email" multiple required @update:model-value="typedAddress = $event" />
      </ElFormItem>
      <ElFormItem>
        <ElButton native-type="submit" type="primary" :loading="isPending">{{ mail ? 'Send again' : 'Send' }}</ElButton>
      </ElFormItem>
    </ElForm>
    <ErrorNote :error="error" for-staff />
  </section>
</template>
