<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { asApiError } from '../api/client';
import type { Quote, Revision } from '../api/types';
import ErrorNote from '../components/ErrorNote.vue';
import ReadingChoices from '../new-quote/ReadingChoices.vue';
import QuoteTotal from '../quote/QuoteTotal.vue';
import { previewQuery } from './editor/revisionPreview';

const props = defineProps<{ id: string; quote: Quote; busy: boolean }>();
const emit = defineEmits<{ save: [revision: Revision] }>();

const sheet = ref('');
const skuColumn = ref('');
const quantityColumn = ref('');

const isChosen = computed(() => Boolean(sheet.value || skuColumn.value || quantityColumn.value));
const revision = computed<Revision>(() => ({
  sheet: sheet.value || undefined,
  skuColumn: skuColumn.value || undefined,
  quantityColumn: quantityColumn.value || undefined,
}));

const { data: preview, error } = useQuery(() => ({
  ...previewQuery(props.id, revision.value),
  enabled: isChosen.value,
}));

// Another sheet has other columns, which its preview or its refusal names.
const source = computed(() => preview.value?.source ?? props.quote.source);
const choices = computed(() => ({
  sheets: props.quote.source.sheets,
  columns: asApiError(error.value)?.choices?.columns ?? source.value.columns,
}));
</script>

<template>
  <details class="card">
    <summary>Read another sheet or column</summary>
    <div class="stack">
      <ReadingChoices
        v-model:sheet="sheet"
        v-model:sku-column="skuColumn"
        v-model:quantity-column="quantityColumn"
        :source="source.skuColumn ? source : undefined"
        :choices="choices"
      />
      <ErrorNote :error="error" for-staff />
      <QuoteTotal v-if="preview" :quote="preview" />
      <div class="bar">
        <ElButton :disabled="!preview || busy" @click="emit('save', revision)">Read it again</ElButton>
        <small class="muted">Changes to the lines, and ticks that are not saved, are lost.</small>
      </div>
    </div>
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
}
.stack {
  margin-top: 10px;
}
</style>
