<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { download } from '../api/actions';
import { api, dataOf } from '../api/client';
import { loadOnce } from '../api/queryClient';
import type { Passage } from '../api/types';
import MarkedText from '../quote/MarkedText.vue';

const props = defineProps<{ id: string; passages?: Passage[] }>();
defineSlots<{ sender?(props: { sender: string }): unknown; actions?(): unknown }>();

// A quote that came as a file has no mail, and then nothing is shown.
const { data: mail } = useQuery({
  queryKey: ['mail', props.id],
  queryFn: ({ signal }) => dataOf(api.GET('/api/mails/{id}', { params: { path: { id: props.id } }, signal })),
  ...loadOnce,
});

function downloadAttachment(place: number, name: string) {
  const params = { path: { id: props.id, place } };
  return download(name, api.GET('/api/mails/{id}/attachments/{place}', { params, parseAs: 'blob' }));
}
</script>

<template>
  <section v-if="mail" class="card stack">
    <div>
      <h2>{{ mail.subject || 'No subject' }}</h2>
      <p class="muted text">From {{ mail.from }}</p>
    </div>
    <slot v-if="mail.sender" name="sender" :sender="mail.sender" />
    <p class="text body" role="region" aria-label="The mail's text" tabindex="0">
      <MarkedText :text="mail.text" :passages="passages ?? []" />
    </p>
    <div class="bar">
      <ElButton
        v-for="(file, index) in mail.attachments"
        :key="index"
        size="small"
        :link="file.isDecoration"
        @click="downloadAttachment(index + 1, file.name)"
      >
        {{ file.name }}
      </ElButton>
      <slot name="actions" />
    </div>
  </section>
</template>

<style scoped>
.text {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
.body {
  max-height: 32vh;
  overflow: auto;
  font-size: 14px;
}
</style>
