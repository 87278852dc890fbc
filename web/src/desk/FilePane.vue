<script setup lang="ts">
import { keepPreviousData, useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { download } from '../api/actions';
import { api, dataOf } from '../api/client';
import { loadOnce } from '../api/queryClient';
import type { Quote } from '../api/types';
import MarkedText from '../quote/MarkedText.vue';
import { passagesOf } from '../quote/passages';

const props = defineProps<{ id: string; quote: Quote; currentRows: number[] }>();
const path = { id: props.id };

const rowsBeforeCurrent = 100;
const pixelsAboveCurrent = 120;

const cursor = ref<string>();
const pane = ref<HTMLElement>();

const { data: page, error } = useQuery({
  queryKey: ['quote-rows', props.id, cursor],
  queryFn: ({ signal }) =>
    dataOf(api.GET('/api/quotes/{id}/rows', { params: { path, query: { cursor: cursor.value } }, signal })),
  placeholderData: keepPreviousData,
  ...loadOnce,
});

const doubtfulRows = computed(() => {
  const concerns = [...props.quote.unpriced, ...(props.quote.doubts ?? [])];
  return new Set(concerns.flatMap((concern) => concern.rows));
});

const passages = computed(() => passagesOf(props.quote.doubts));
const rowsWithPassages = computed(() => new Set(passages.value.map((passage) => passage.row)));

function passagesIn(row: number) {
  return passages.value.filter((passage) => passage.row === row);
}

// The file follows the line that is being worked on.
const currentRow = computed(() => props.currentRows[0]);
watch(currentRow, loadPageWith);
watch([currentRow, page], scrollToCurrentRow, { flush: 'post' });

function loadPageWith(row: number | undefined) {
  if (row === undefined || !page.value) {
    return;
  }
  if (!page.value.items.some((shown) => shown.number === row)) {
    cursor.value = String(Math.max(0, row - rowsBeforeCurrent));
  }
}

function scrollToCurrentRow() {
  const row = pane.value?.querySelector<HTMLElement>('.current');
  if (row) {
    pane.value?.scrollTo({ top: row.offsetTop - pixelsAboveCurrent });
  }
}

function downloadOriginal() {
  const nameIfNone = props.quote.source.format === 'json' ? 'lines.json' : 'mail.eml';
  const call = api.GET('/api/quotes/{id}/upload', { params: { path }, parseAs: 'blob' });
  return download(props.quote.fileName ?? nameIfNone, call);
}
</script>

<template>
  <section class="card stack">
    <div class="bar">
      <h2>{{ quote.fileName ?? 'As it was read' }}</h2>
      <ElButton size="small" @click="downloadOriginal">Download the original</ElButton>
    </div>
    <p v-if="error" class="muted">It cannot be shown here. {{ error.message }}</p>
    <div v-else ref="pane" class="table" role="region" aria-label="The customer's file" tabindex="0">
      <table>
        <tbody>
          <tr
            v-for="row in page?.items"
            :key="row.number"
            :class="{
              doubtful: doubtfulRows.has(row.number),
              current: currentRows.includes(row.number),
              struck: row.isStruckOrHidden,
            }"
          >
            <th scope="row">{{ row.number }}</th>
            <td v-for="(cell, column) in row.cells" :key="column" :colspan="row.cells.length === 1 ? 40 : 1">
              <MarkedText v-if="rowsWithPassages.has(row.number)" :text="cell" :passages="passagesIn(row.number)" />
              <template v-else>{{ cell }}</template>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <div v-if="cursor || page?.next" class="bar">
      <ElButton size="small" :disabled="!cursor" @click="cursor = undefined">From the top</ElButton>
      <ElButton size="small" :disabled="!page?.next" @click="cursor = page?.next ?? undefined">Further rows</ElButton>
    </div>
  </section>
</template>

<style scoped>
.table {
  max-height: 70vh;
  overflow: auto;
}
.table table {
  font-size: 13px;
}
.table th,
.table td {
  padding: 4px 7px;
}
.doubtful {
  background: #fff3df;
}
.current {
  outline: 2px solid var(--el-color-primary);
  outline-offset: -2px;
}
.struck td {
  text-decoration: line-through;
}
</style>
