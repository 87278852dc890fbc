<script setup lang="ts">
import { ElButton, ElCheckbox, ElInput } from 'element-plus';
import { computed, nextTick, ref, watch } from 'vue';
import { call } from '../api/client';
import type { Change, QuoteState } from '../api/desk';
import type { Quote } from '../api/types';
import BuildTotals from '../components/BuildTotals.vue';
import ErrorNote from '../components/ErrorNote.vue';
import PagedRows from '../components/PagedRows.vue';
import QuoteTotal from '../components/QuoteTotal.vue';
import { useLoaded } from '../loading';
import CatalogueDialog from './CatalogueDialog.vue';
import ChargesEditor from './ChargesEditor.vue';
import { useEditing, type Entry } from './editing';
import EntryEditor from './EntryEditor.vue';

const props = defineProps<{ quote: Quote; state: QuoteState; locked: boolean; busy: boolean }>();
const emit = defineEmits<{ save: [request: object]; release: [request?: object]; look: [rows: number[]] }>();
const { draft, request, isDirty, add } = useEditing(props.quote);

// Typing must not price the quote for every key.
const settled = ref('');
watch(
  () => JSON.stringify(request.value),
  (json, _, onCleanup) => {
    const timer = setTimeout(() => (settled.value = json), 200);
    onCleanup(() => clearTimeout(timer));
  },
);
const path = `quotes/${props.state.id}/revisions/preview`;
const preview = useLoaded(async () => (isDirty.value ? call<Quote>('POST', path, request.value) : props.quote), {
  sources: [settled],
});
const priced = computed(() => preview.value.value ?? props.quote);
const canRelease = computed(() => !props.locked && (isDirty.value || props.state.state === 'held'));
const release = () => canRelease.value && !props.busy && emit('release', isDirty.value ? request.value : undefined);

const finding = ref<{ entry?: Entry; start: string }>();
async function change(entry: Entry, changed: Change) {
  const canRemember = Boolean(props.state.customer && entry.unpriced?.reason === 'unknownSku');
  Object.assign(entry.change, changed.sku && canRemember ? { remember: true } : {}, changed);
  await (changed.sku ? focusQuantity(entry.key) : undefined);
}
async function pick(sku: string) {
  const entry = finding.value?.entry;
  finding.value = undefined;
  await (entry ? change(entry, { sku }) : focusQuantity(add(sku)));
}

// A closing dialog gives the focus back to where it was, so this waits its turn.
async function focusQuantity(key: string) {
  await nextTick();
  setTimeout(() => document.querySelector<HTMLInputElement>(`#${key} .figures input`)?.select());
}
const addCharge = () =>
  draft.charges.push({
    description: draft.charges.length ? '' : 'Freight',
    amount: '0',
    taxRate: props.quote.lines[0]?.taxRate,
  });
const confirm = (code: string, isChecked: boolean) =>
  (draft.confirm = [...draft.confirm.filter((other) => other !== code), ...(isChecked ? [code] : [])]);
</script>

<template>
  <div class="stack" @keydown.ctrl.enter.prevent="release" @keydown.meta.enter.prevent="release">
    <section v-if="quote.doubts?.length" class="card stack">
      <h2 class="caution">To check</h2>
      <div v-for="doubt in quote.doubts" :key="doubt.message" class="bar">
        <span class="grow doubt">{{ doubt.message }}</span>
        <ElCheckbox
          v-if="!locked"
          :model-value="draft.confirm.includes(doubt.code)"
          @change="confirm(doubt.code, Boolean($event))"
          >Checked</ElCheckbox
        >
      </div>
    </section>
    <section class="card stack">
      <h2>Lines</h2>
      <PagedRows v-slot="{ items }" :all="draft.entries">
        <ul>
          <EntryEditor
            v-for="entry in [...items, ...draft.added]"
            :key="entry.key"
            :entry="entry"
            :priced="priced"
            :locked="locked"
            :can-remember="Boolean(state.customer)"
            @focusin="emit('look', entry.rows)"
            @change="change(entry, $event)"
            @find="finding = { entry, start: $event }"
          />
        </ul>
      </PagedRows>
      <template v-if="!locked">
        <ChargesEditor v-model="draft.charges" />
        <div class="bar">
          <ElButton @click="finding = { start: '' }">Add a line</ElButton>
          <ElButton @click="addCharge">Add freight or a charge</ElButton>
          <ElCheckbox v-model="draft.reprice">Use today's prices and date</ElCheckbox>
        </div>
        <label
          ><small class="muted">Note to the customer</small
          ><ElInput v-model="draft.note" type="textarea" :rows="2" maxlength="2000"
        /></label>
      </template>
    </section>
    <BuildTotals :quote="priced" />
    <section class="card bar total">
      <QuoteTotal class="grow" :quote="priced" />
      <template v-if="!locked">
        <ElButton :disabled="!isDirty || busy" @click="emit('save', request)">Save as a revision</ElButton>
        <ElButton type="primary" :disabled="!canRelease" :loading="busy" title="Ctrl+Enter" @click="release"
          >Release</ElButton
        >
      </template>
      <ErrorNote :error="preview.error.value" />
    </section>
    <CatalogueDialog
      v-if="finding"
      :start="finding.start"
      :customer="state.customer"
      @pick="pick"
      @close="finding = undefined"
    />
  </div>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
.doubt {
  flex-basis: 18rem;
  overflow-wrap: anywhere;
}

@media (width >= 900px) {
  .total {
    position: sticky;
    bottom: 0;
    z-index: 2;
    padding-block: 8px;
    box-shadow: 0 -2px 8px #1a1f2b14;
  }
}
</style>
