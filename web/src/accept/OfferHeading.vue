<script setup lang="ts">
import { computed } from 'vue';
import type { Offer } from '../api/types';
import NoticeBox from '../components/NoticeBox.vue';
import { day } from '../format';
import { t } from '../texts';

const props = defineProps<{ offer: Offer; isLaterThanLink: boolean }>();

const state = computed(() => props.offer.state);

const subtitle = computed(() => {
  const customer = props.offer.quote.addressee?.name ?? state.value.customer;
  const validity = `${t('validUntil')} ${day(state.value.validUntil)}`;
  return [customer, state.value.reference, validity].filter(Boolean).join(' · ');
});
</script>

<template>
  <div>
    <p class="muted">{{ offer.sellerName }}</p>
    <h1>{{ t('quoteTitle', state.number) }}</h1>
    <p class="muted">{{ subtitle }}</p>
  </div>
  <NoticeBox v-if="isLaterThanLink" type="info" :text="t('web_latest')" />
  <NoticeBox v-if="state.state === 'accepted'" type="success" :text="t('web_accepted', state.acceptedBy)" />
  <NoticeBox v-else-if="state.state !== 'open'" type="warning" :text="t(`web_${state.state}`)" />
</template>
