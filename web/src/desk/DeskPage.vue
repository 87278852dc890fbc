<script setup lang="ts">
import QuoteList from './QuoteList.vue';
import UndeliveredQuotes from './UndeliveredQuotes.vue';
import UnreadAnswers from './UnreadAnswers.vue';
</script>

<template>
  <h1>Desk</h1>
  <UndeliveredQuotes />
  <UnreadAnswers />
  <QuoteList />
</template>
