<script setup lang="ts">
import { ElButton, ElCheckbox, ElInput } from 'element-plus';
import { computed, nextTick, ref } from 'vue';
import type { LineChange, Quote, QuoteState, Revision } from '../../api/types';
import ErrorNote from '../../components/ErrorNote.vue';
import PagedRows from '../../components/PagedRows.vue';
import BuildTotals from '../../quote/BuildTotals.vue';
import { doubtFinder } from '../../quote/doubts';
import QuoteTotal from '../../quote/QuoteTotal.vue';
import CatalogueDialog from './CatalogueDialog.vue';
import ChargesEditor from './ChargesEditor.vue';
import DoubtChecklist from './DoubtChecklist.vue';
import LineEditor from './LineEditor.vue';
import { writtenAs, type EditedLine } from './lines';
import { isNegative } from './releaseChecks';
import RememberedHabits from './RememberedHabits.vue';
import RememberedNumbers from './RememberedNumbers.vue';
import { useRevisionDraft } from './revisionDraft';
import { useRevisionPreview } from './revisionPreview';
import { useSubmitting } from './submitting';

const props = defineProps<{ quote: Quote; state: QuoteState; locked: boolean; busy: boolean }>();
const emit = defineEmits<{ save: [revision: Revision]; release: [revision?: Revision]; look: [rows: number[]] }>();

const { draft, revision, addLine, addCharge } = useRevisionDraft(props.quote);
const {
  preview,
  error: previewError,
  previewOf,
  mayHaveWishesWaiting,
} = useRevisionPreview(props.quote, () => props.state, revision);

const { agreed, ticks, confirmed, openDoubts, isChanged, awaitsAgreement, canSave, canRelease, submit } = useSubmitting(
  {
    revision,
    preview,
    previewOf,
    isHeld: () => props.state.state === 'held',
    isBlocked: () => props.locked || props.busy,
    save: (toSend) => emit('save', toSend),
    release: (toSend) => emit('release', toSend),
  },
);
const doubtsOn = computed(() => doubtFinder(openDoubts.value));

const mayTeachHabits = computed(() => {
  const hasSomethingToSettle = !props.quote.sure || mayHaveWishesWaiting.value;
  return props.state.customer !== null && hasSomethingToSettle && !props.locked;
});

// A wish that is not saved yet is only unticked. One that is saved takes a revision to undo.
function forgetPart(asWritten: string) {
  const ticked = draft.lines.filter((line) => line.change.remember && writtenAs(line) === asWritten);
  for (const line of ticked) {
    line.change.remember = false;
  }
  if (ticked.length === 0) {
    draft.forgetParts.push(asWritten);
  }
}

function releaseByKeyboard() {
  if (canRelease.value) {
    void submit('release');
  }
}

/** The open catalogue search. Without a line, it adds one. */
const search = ref<{ line?: EditedLine; start: string }>();

function changeLine(line: EditedLine, change: LineChange) {
  Object.assign(line.change, change);
  if (change.sku) {
    // A number that the seller does not know is most likely the customer's own.
    if (props.state.customer && line.unpriced?.reason === 'unknownSku') {
      line.change.remember = true;
    }
    void focusQuantity(line.key);
  }
}

function pickProduct(sku: string) {
  const line = search.value?.line;
  search.value = undefined;
  if (line) {
    changeLine(line, { sku });
  } else {
    void focusQuantity(addLine(sku));
  }
}

// A closing dialog gives the focus back to where it was, so this waits its turn.
async function focusQuantity(lineKey: string) {
  await nextTick();
  setTimeout(() => document.querySelector<HTMLInputElement>(`#${lineKey} .figures input`)?.select());
}
</script>

<template>
  <div class="stack" @keydown.ctrl.enter.prevent="releaseByKeyboard" @keydown.meta.enter.prevent="releaseByKeyboard">
    <DoubtChecklist
      v-if="preview.doubts?.length"
      v-model="ticks"
      :doubts="preview.doubts"
      :source="preview.source"
      :locked="locked"
    />
    <section class="card stack">
      <h2>Lines</h2>
      <PagedRows v-slot="{ items }" :all="draft.lines">
        <ul>
          <LineEditor
            v-for="line in [...items, ...draft.addedLines]"
            :key="line.key"
            :line="line"
            :preview="preview"
            :locked="locked"
            :doubts="doubtsOn(line.rows)"
            :has-customer="state.customer !== null"
            @focusin="emit('look', line.rows)"
            @change="changeLine(line, $event)"
            @find="search = { line, start: $event }"
          />
        </ul>
      </PagedRows>
      <template v-if="!locked">
        <ChargesEditor v-model="draft.charges" />
        <div class="bar">
          <ElButton @click="search = { start: '' }">Add a line</ElButton>
          <ElButton @click="addCharge">Add freight or a charge</ElButton>
          <ElCheckbox v-model="draft.reprice">Use today's prices and date</ElCheckbox>
        </div>
        <label>
          <small class="muted">Note to the customer</small>
          <ElInput v-model="draft.note" type="textarea" :rows="2" maxlength="2000" />
        </label>
      </template>
    </section>
    <BuildTotals :quote="preview" />
    <RememberedNumbers
      v-if="preview.remembers?.length && !locked"
      v-model:agreed="agreed"
      :numbers="preview.remembers"
      :asks-to-agree="isChanged"
      @forget="forgetPart"
    />
    <RememberedHabits
      v-if="mayTeachHabits"
      :id="state.id"
      v-model="draft.rememberConfirmed"
      :revision="revision"
      :confirmed="confirmed"
      :habits="preview.habits ?? []"
      @forget="draft.forgetHabits.push($event)"
    />
    <section class="card bar total">
      <QuoteTotal class="grow" :quote="{ ...preview, doubts: openDoubts }" />
      <template v-if="!locked">
        <ElButton :disabled="!canSave" @click="submit('save')">Save as a revision</ElButton>
        <ElButton type="primary" :disabled="!canRelease" :loading="busy" title="Ctrl+Enter" @click="submit('release')">
          Release
        </ElButton>
        <p v-if="isNegative(preview)" class="caution whole-row" role="alert">
          The total is below zero, so this cannot be released.
        </p>
        <p v-if="awaitsAgreement" class="caution whole-row" role="alert">
          A real SKU would be replaced. Agree to that under “Remembered for this customer”, or untick Remember.
        </p>
      </template>
      <ErrorNote :error="previewError" for-staff />
    </section>
    <CatalogueDialog
      v-if="search"
      :start="search.start"
      :customer="state.customer"
      @pick="pickProduct"
      @close="search = undefined"
    />
  </div>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
.whole-row {
  flex-basis: 100%;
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
