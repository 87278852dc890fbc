<script setup lang="ts">
import { RouterLink } from 'vue-router';
import CursorPager from '../components/CursorPager.vue';
import { useQuoteList } from './queries';

const { items: quotes, pager } = useQuoteList(() => ({ answered: true }));
</script>

<template>
  <section v-if="quotes?.length || pager.hasPrevious" class="card stack">
    <h2>Answers to read</h2>
    <p v-for="quote in quotes" :key="quote.id">
      <RouterLink :to="`/desk/${quote.id}`">{{ quote.number }}</RouterLink>
      · {{ quote.customer ?? quote.recipient }}
      <span class="muted">{{ quote.reference }}</span>
    </p>
    <CursorPager :pager="pager" />
  </section>
</template>
