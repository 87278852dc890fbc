<script setup lang="ts">
import { ElButton, ElCheckbox, ElInput } from 'element-plus';
import { computed } from 'vue';
import type { Change } from '../api/desk';
import type { Quote } from '../api/types';
import { figure, rowList } from '../format';
import { pricedAs, type Entry } from './editing';

const props = defineProps<{ entry: Entry; priced: Quote; canRemember: boolean; locked: boolean }>();
const emit = defineEmits<{ change: [change: Change]; find: [start: string] }>();

const now = computed(() => pricedAs(props.entry, props.priced));
const written = computed(
  () =>
    props.entry.line?.asWritten ??
    props.entry.line?.sku ??
    (props.entry.unpriced?.sku || props.entry.unpriced?.description),
);
const name = computed(() => written.value ?? props.entry.change.sku ?? `row ${props.entry.rows[0]}`);
const doubts = computed(() =>
  props.entry.doubts.filter((doubt) => props.priced.doubts?.some((left) => left.code === doubt.code)),
);
const isUnpriced = computed(() => !now.value && !props.entry.change.remove);
const why = computed(() => props.priced.unpriced.find((other) => other.rows[0] === props.entry.rows[0])?.detail);
const fields = computed(
  () =>
    [
      { field: 'quantity', label: 'Quantity', shown: now.value?.requestedQuantity ?? props.entry.unpriced?.quantity },
      { field: 'unitPrice', label: 'Unit price', shown: now.value?.listPrice ?? now.value?.unitPrice },
      { field: 'discount', label: '% off', shown: now.value?.discount },
    ] as const,
);
</script>

<template>
  <li :id="entry.key" :class="{ attention: isUnpriced || doubts.length, removed: entry.change.remove }">
    <div class="part">
      <p>
        <b>{{ now?.sku ?? entry.change.sku ?? written ?? 'No part number' }}</b>
        <span class="muted"> {{ now?.description ?? (entry.unpriced?.sku ? entry.unpriced.description : '') }}</span>
      </p>
      <small class="muted">
        {{
          entry.rows.length
            ? `${priced.source.parts?.length ? '' : 'Row '}${rowList(entry.rows, priced.source)}`
            : 'Added'
        }}
        <template v-if="written && now && written !== now.sku"> · written as {{ written }}</template>
        <template v-if="now && now.quantity !== now.requestedQuantity">
          · raised to {{ figure(now.quantity) }}</template
        >
        <template v-if="now?.unit"> · per {{ now.unit }}</template>
      </small>
      <small v-if="isUnpriced" class="caution">{{ why }}</small>
      <small v-for="doubt in doubts" :key="doubt.message" class="caution">{{ doubt.message }}</small>
      <div v-if="!locked" class="bar">
        <template v-if="isUnpriced">
          <ElButton
            v-for="sku in entry.unpriced?.suggestions"
            :key="sku"
            size="small"
            type="primary"
            plain
            @click="emit('change', { sku })"
            >Use {{ sku }}</ElButton
          >
        </template>
        <ElButton
          size="small"
          :aria-label="`Find a part for ${name}`"
          @click="emit('find', entry.unpriced?.description ?? name)"
          >Find a part</ElButton
        >
        <ElButton
          size="small"
          :aria-label="`${entry.change.remove ? 'Put back' : 'Remove'} ${name}`"
          @click="emit('change', { remove: !entry.change.remove })"
        >
          {{ entry.change.remove ? 'Put back' : 'Remove' }}
        </ElButton>
        <ElCheckbox
          v-if="canRemember && written && entry.rows.length && entry.change.sku && !entry.change.remove"
          :model-value="entry.change.remember"
          size="small"
          @change="emit('change', { remember: Boolean($event) })"
        >
          Remember for this customer
        </ElCheckbox>
      </div>
    </div>
    <div class="figures">
      <label v-for="{ field, label, shown } in fields" :key="field">
        <small class="muted">{{ label }}</small>
        <ElInput
          :model-value="entry.change[field]"
          :placeholder="shown ?? ''"
          :aria-label="`${label}: ${name}`"
          :disabled="locked || entry.change.remove"
          inputmode="decimal"
          size="small"
          @update:model-value="emit('change', { [field]: $event })"
        />
      </label>
      <p>
        <small class="muted">{{ priced.currency }}</small><b>{{ now ? figure(now.total) : '–' }}</b>
      </p>
    </div>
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
.figures {
  display: grid;
  flex: 0 1 340px;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 6px;
  align-content: start;
}
.figures p {
  text-align: right;
  overflow-wrap: anywhere;
}
</style>
