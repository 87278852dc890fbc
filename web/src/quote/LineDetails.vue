<script setup lang="ts">
import { computed } from 'vue';
import type { QuoteOrPreview } from '../api/types';
import { figure } from '../format';
import { plural, t } from '../texts';
import type { NumberedDoubt } from './doubts';
import { notesIn } from './passages';

const props = defineProps<{ line: QuoteOrPreview['lines'][number]; doubts: NumberedDoubt[] }>();

// A doubt about a whole column would repeat itself on every line.
const maxRowsSpeltOut = 3;

const pricedLine = computed(() => ('total' in props.line ? props.line : undefined));

const wasWrittenOtherwise = computed(() => {
  const { asWritten, sku } = props.line;
  return Boolean(asWritten) && asWritten?.toUpperCase() !== sku.toUpperCase();
});

const supply = computed(() => {
  const facts: string[] = [];
  if (pricedLine.value?.stock) {
    facts.push(t('inStock', figure(pricedLine.value.stock)));
  }
  if (pricedLine.value?.leadTimeDays !== undefined) {
    facts.push(plural('leadTime', pricedLine.value.leadTimeDays));
  }
  return facts.join(' · ');
});

// A doubt about the buyer's own words is shown by those words.
const notes = computed(() => {
  const passages = props.doubts.flatMap((doubt) => notesIn(doubt, props.line.rows));
  return [...new Set(passages.map((passage) => `“${passage.text}”`))];
});
const otherDoubts = computed(() => props.doubts.filter((doubt) => notesIn(doubt, props.line.rows).length === 0));

function describe(doubt: NumberedDoubt): string {
  if (doubt.rows.length > maxRowsSpeltOut) {
    return t('seeCheck', doubt.number);
  }
  return t('check', doubt.number, doubt.message);
}
</script>

<template>
  <b>{{ line.sku }}</b>
  <small class="muted">{{ line.description }}</small>
  <small v-if="wasWrittenOtherwise" class="muted">{{ t('youWrote', line.asWritten) }}</small>
  <small v-if="supply" class="muted">{{ supply }}</small>
  <small v-if="pricedLine?.note" class="note">{{ pricedLine.note }}</small>
  <small v-if="notes.length" class="muted">{{ t('notActedOn', notes.join(', ')) }}</small>
  <small v-for="doubt in otherDoubts" :key="doubt.number" class="caution">{{ describe(doubt) }}</small>
</template>

<style scoped>
.note {
  color: var(--el-color-primary);
}
</style>
