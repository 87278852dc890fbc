<script setup lang="ts">
import { ElButton, ElCheckbox } from 'element-plus';
import { computed, ref } from 'vue';
import type { Doubt, LineChange, Quote } from '../../api/types';
import { figure, rowList } from '../../format';
import MarkedText from '../../quote/MarkedText.vue';
import { notesIn } from '../../quote/passages';
import LineFields from './LineFields.vue';
import { lineInPreview, writtenAs, type EditedLine } from './lines';

const props = defineProps<{
  line: EditedLine;
  preview: Quote;
  doubts: Doubt[];
  hasCustomer: boolean;
  locked: boolean;
}>();
const emit = defineEmits<{ change: [change: LineChange]; find: [start: string] }>();

const change = computed(() => props.line.change);
const now = computed(() => lineInPreview(props.line, props.preview));
const written = computed(() => writtenAs(props.line));
const isUnpriced = computed(() => !now.value && !change.value.remove);

/** Tells this line's controls from the others' for a screen reader. */
const name = computed(() => written.value ?? change.value.sku ?? `row ${props.line.rows[0]}`);

const description = computed(() => {
  if (now.value) {
    return now.value.description;
  }
  // A row with no part number already has its description as its heading.
  return props.line.unpriced?.sku ? props.line.unpriced.description : '';
});

const facts = computed(() => {
  const said = [origin()];
  if (now.value && written.value && written.value !== now.value.sku) {
    said.push(`written as ${written.value}`);
  }
  const { quantity, unit } = props.line.unpriced ?? {};
  if (quantity && unit) {
    said.push(`asked for ${figure(quantity)} ${unit}`);
  }
  if (now.value && now.value.quantity !== now.value.requestedQuantity) {
    said.push(`raised to ${figure(now.value.quantity)}`);
  }
  if (now.value?.unit) {
    said.push(`per ${now.value.unit}`);
  }
  return said.join(' · ');
});

function origin(): string {
  if (props.line.rows.length === 0) {
    return 'Added';
  }
  const rows = rowList(props.line.rows, props.preview.source);
  return props.preview.source.parts?.length ? rows : `Row ${rows}`;
}

const whyUnpriced = computed(
  () => props.preview.unpriced.find((other) => other.rows[0] === props.line.rows[0])?.detail,
);

const notes = computed(() => props.doubts.flatMap((doubt) => notesIn(doubt, props.line.rows)));
const otherDoubts = computed(() => props.doubts.filter((doubt) => notesIn(doubt, props.line.rows).length === 0));

const canRemember = computed(() => {
  const hasBuyersText = Boolean(written.value) && props.line.rows.length > 0;
  return props.hasCustomer && hasBuyersText && Boolean(change.value.sku) && !change.value.remove;
});

// A price that is typed by hand may have no list behind it to give a tax rate or a description.
const askedForTerms = ref(false);
const showsTerms = computed(() => {
  const { unitPrice, taxRate, description } = change.value;
  return askedForTerms.value || Boolean(unitPrice) || taxRate !== undefined || description !== undefined;
});
const removeLabel = computed(() => (change.value.remove ? 'Put back' : 'Remove'));
</script>

<template>
  <li :id="line.key" :class="{ attention: isUnpriced || doubts.length, removed: change.remove }">
    <div class="part">
      <p>
        <b>{{ now?.sku ?? change.sku ?? written ?? 'No part number' }}</b>
        <span class="muted">{{ description }}</span>
      </p>
      <small class="muted">{{ facts }}</small>
      <small v-if="isUnpriced" class="caution">{{ whyUnpriced }}</small>
      <small v-for="(note, place) in notes" :key="place" class="caution">
        Not acted on:
        <MarkedText :text="note.text" :passages="[note]" />
      </small>
      <small v-for="doubt in otherDoubts" :key="doubt.message" class="caution">{{ doubt.message }}</small>
      <div v-if="!locked" class="bar">
        <template v-if="isUnpriced">
          <ElButton
            v-for="sku in line.unpriced?.suggestions"
            :key="sku"
            size="small"
            type="primary"
            plain
            @click="emit('change', { sku })"
          >
            Use {{ sku }}
          </ElButton>
        </template>
        <ElButton
          size="small"
          :aria-label="`Find a part for ${name}`"
          @click="emit('find', line.unpriced?.description ?? name)"
        >
          Find a part
        </ElButton>
        <ElButton
          size="small"
          :aria-label="`${removeLabel} ${name}`"
          @click="emit('change', { remove: !change.remove })"
        >
          {{ removeLabel }}
        </ElButton>
        <ElButton
          v-if="now && !showsTerms"
          size="small"
          :aria-label="`Tax and text of ${name}`"
          @click="askedForTerms = true"
        >
          Tax and text
        </ElButton>
        <ElCheckbox
          v-if="canRemember"
          :model-value="change.remember"
          size="small"
          @change="emit('change', { remember: Boolean($event) })"
        >
          Remember for this customer
        </ElCheckbox>
      </div>
    </div>
    <LineFields
      :line="line"
      :now="now"
      :name="name"
      :currency="preview.currency"
      :shows-terms="showsTerms"
      :disabled="locked || change.remove"
      @change="emit('change', $event)"
    />
  </li>
</template>

<style scoped>
li {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 14px;
  padding: 10px;
  border-bottom: 1px solid var(--line);
  border-left: 3px solid transparent;
  font-size: 14px;
}
li.attention {
  border-left-color: #c2710c;
  background: #fffaf2;
}
li:focus-within {
  background: #f7f9ff;
}
.removed .part > p {
  text-decoration: line-through;
}
.part {
  flex: 1 1 240px;
  min-width: 0;
  overflow-wrap: anywhere;
}
.part .bar {
  gap: 4px 6px;
  margin-top: 4px;
}
.part b {
  margin-right: 6px;
}
small {
  display: block;
  font-size: 12.5px;
}
</style>
