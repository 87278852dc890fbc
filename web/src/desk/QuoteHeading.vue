<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import { download, useAction, userConfirms } from '../api/actions';
import { api } from '../api/client';
import type { Quote, QuoteState } from '../api/types';
import StatusTag from '../components/StatusTag.vue';
import { describeHold } from './holdReasons';

const props = defineProps<{ quote: Quote; state: QuoteState }>();
const params = { path: { id: props.state.id } };

const facts = computed(() => {
  const { reference, validUntil, state, heldFor, acceptedBy, purchaseOrder } = props.state;
  const said = [reference, `valid until ${validUntil}`];
  if (state === 'held') {
    said.push(describeHold(heldFor));
  }
  if (acceptedBy) {
    said.push(purchaseOrder ? `accepted by ${acceptedBy}, order ${purchaseOrder}` : `accepted by ${acceptedBy}`);
  }
  return said.filter(Boolean).join(' · ');
});

const { mutate: withdraw } = useAction(() => api.POST('/api/quotes/{id}/withdraw', { params }));

async function askToWithdraw() {
  if (await userConfirms('The customer will not be able to accept it.', 'Withdraw')) {
    withdraw();
  }
}

function downloadPdf() {
  return download(`${props.state.number}.pdf`, api.GET('/api/quotes/{id}/pdf', { params, parseAs: 'blob' }));
}

function downloadUbl() {
  return download(`${props.state.number}.xml`, api.GET('/api/quotes/{id}/ubl', { params, parseAs: 'blob' }));
}
</script>

<template>
  <div class="bar">
    <h1>
      {{ state.number }}
      <StatusTag :status="state.state" />
    </h1>
    <ElButton @click="downloadPdf">PDF</ElButton>
    <ElButton @click="downloadUbl">UBL</ElButton>
    <ElButton v-if="state.acceptUrl" tag="a" :href="state.acceptUrl" target="_blank">Customer's page</ElButton>
    <ElButton v-if="state.state === 'held' || state.state === 'open'" @click="askToWithdraw">Withdraw it</ElButton>
  </div>
  <p class="muted">
    <RouterLink v-if="state.customer" :to="{ name: 'customer', params: { name: state.customer } }">
      {{ quote.addressee?.name ?? state.customer }}
    </RouterLink>
    <template v-else>No customer named</template>
    · {{ facts }}
  </p>
</template>
