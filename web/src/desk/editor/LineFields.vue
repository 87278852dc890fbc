<script setup lang="ts">
import { ElInput } from 'element-plus';
import { computed } from 'vue';
import type { LineChange, QuoteLine } from '../../api/types';
import { figure } from '../../format';
import type { EditedLine } from './lines';

const props = defineProps<{
  line: EditedLine;
  /** The line as it is priced at present. */
  now?: QuoteLine;
  name: string;
  currency: string;
  showsTerms: boolean;
  disabled?: boolean;
}>();
const emit = defineEmits<{ change: [change: LineChange] }>();

interface Field {
  name: 'quantity' | 'unitPrice' | 'discount' | 'description' | 'taxRate';
  label: string;
  /** Only a placeholder, so that it is never sent back as if staff had typed it. */
  present: string | null | undefined;
}

const presentQuantity = computed(() => {
  if (props.now) {
    return props.now.requestedQuantity;
  }
  const { quantity, unit } = props.line.unpriced ?? {};
  return quantity && unit ? `${quantity} ${unit}` : quantity;
});

const fields = computed(() => {
  const { now } = props;
  const shown: Field[] = [
    { name: 'quantity', label: 'Quantity', present: presentQuantity.value },
    { name: 'unitPrice', label: 'Unit price', present: now?.listPrice ?? now?.unitPrice },
    { name: 'discount', label: '% off', present: now?.discount },
  ];
  if (props.showsTerms) {
    shown.push({ name: 'description', label: 'Description', present: now?.description });
    shown.push({ name: 'taxRate', label: 'Tax %', present: now?.taxRate });
  }
  return shown;
});
</script>

<template>
  <div class="figures">
    <label v-for="field in fields" :key="field.name" :class="field.name">
      <small class="muted">{{ field.label }}</small>
      <ElInput
        :model-value="line.change[field.name]"
        :placeholder="field.present ?? ''"
        :aria-label="`${field.label}: ${name}`"
        :disabled="disabled"
        :inputmode="field.name === 'description' ? 'text' : 'decimal'"
        size="small"
        @update:model-value="emit('change', { [field.name]: $event })"
      />
    </label>
    <p class="line-total">
      <small class="muted">{{ currency }}</small>
      <b>{{ now ? figure(now.total) : '–' }}</b>
    </p>
  </div>
</template>

<style scoped>
.figures {
  display: grid;
  flex: 0 1 340px;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 6px;
  align-content: start;
}
.description {
  grid-column: span 3;
}
.line-total {
  grid-area: 1 / 4;
  text-align: right;
  overflow-wrap: anywhere;
}
small {
  display: block;
  font-size: 12.5px;
}
</style>
