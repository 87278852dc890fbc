<script setup lang="ts">
import { ElButton, ElInput } from 'element-plus';
import type { Charge } from '../api/types';

const charges = defineModel<Charge[]>({ required: true });
</script>

<template>
  <div v-for="(charge, place) in charges" :key="place" class="charge">
    <label
      ><small class="muted">Charge</small><ElInput v-model="charge.description" size="small" maxlength="200"
    /></label>
    <label
      ><small class="muted">Amount</small><ElInput v-model="charge.amount" size="small" inputmode="decimal"
    /></label>
    <label
      ><small class="muted">Tax %</small><ElInput v-model="charge.taxRate" size="small" inputmode="decimal"
    /></label>
    <ElButton
      size="small"
      :aria-label="`Remove ${charge.description}`"
      @click="charges = charges.filter((other) => other !== charge)"
      >Remove</ElButton
    >
  </div>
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
