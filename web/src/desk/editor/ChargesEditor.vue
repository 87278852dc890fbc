<script setup lang="ts">
import { ElButton, ElInput } from 'element-plus';
import type { EditedCharge } from './revisionDraft';

const charges = defineModel<EditedCharge[]>({ required: true });

function remove(charge: EditedCharge) {
  charges.value = charges.value.filter((other) => other !== charge);
}
</script>

<template>
  <div v-for="(charge, place) in charges" :key="place" class="charge">
    <label>
      <small class="muted">Charge</small>
      <ElInput v-model="charge.description" size="small" maxlength="200" />
    </label>
    <label>
      <small class="muted">Amount</small>
      <ElInput v-model="charge.amount" size="small" />
    </label>
    <label>
      <small class="muted">Tax %</small>
      <ElInput v-model="charge.taxRate" size="small" inputmode="decimal" aria-describedby="charge-help" />
    </label>
    <ElButton size="small" :aria-label="`Remove ${charge.description}`" @click="remove(charge)">Remove</ElButton>
  </div>
  <small v-if="charges.length" id="charge-help" class="muted">
    With Tax % empty, a charge is taxed as the goods are. A rebate is a negative amount.
  </small>
</template>

<style scoped>
.charge {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 1.5fr) minmax(0, 1fr) auto;
  gap: 6px;
  align-items: end;
}
small {
  display: block;
}
</style>
