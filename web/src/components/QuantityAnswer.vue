<script setup lang="ts">
import { ElButton, ElInput } from 'element-plus';
import { computed, ref } from 'vue';

defineProps<{ sku: string }>();
const emit = defineEmits<{ quantity: [quantity: string] }>();
const typed = ref('');

// "1,000" and "1.000" are what was in doubt, so neither is taken here.
const isPlain = computed(() => /^\d+(\.(\d{1,2}|\d{4,}))?$|^0\.\d{3}$/.test(typed.value.trim()));
</script>

<template>
  <form class="bar" @submit.prevent="isPlain && emit('quantity', typed.trim())">
    <ElInput
      v-model="typed"
      size="small"
      inputmode="decimal"
      placeholder="Quantity"
      :aria-label="`Right quantity of ${sku}`"
    />
    <ElButton size="small" native-type="submit" :disabled="!isPlain">Set</ElButton>
    <ElButton size="small" @click="emit('quantity', '0')">Leave out</ElButton>
  </form>
</template>

<style scoped>
form { gap: 6px; margin-top: 4px; }
.el-input { width: 5.5rem; }
</style>
