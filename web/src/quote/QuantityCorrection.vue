<script setup lang="ts">
import { ElButton, ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import { numberMarks } from '../format';
import { t } from '../texts';

defineProps<{ sku: string }>();
const emit = defineEmits<{ quantity: [quantity: string] }>();

const typed = ref('');
const number = computed(() => typed.value.trim().replace(numberMarks().decimal, '.'));

// "1,000" and "1.000" are what was in doubt, so neither is taken here.
const isUnambiguous = computed(() => /^\d+(\.(\d{1,2}|\d{4,}))?$|^0\.\d{3}$/.test(number.value));

function submit() {
  if (isUnambiguous.value) {
    emit('quantity', number.value);
  }
}
</script>

<template>
  <form class="bar" @submit.prevent="submit">
    <ElInput
      v-model="typed"
      size="small"
      inputmode="decimal"
      :placeholder="t('quantity')"
      :aria-label="t('web_rightQuantity', sku)"
    />
    <ElButton size="small" native-type="submit" :disabled="!isUnambiguous">{{ t('web_set') }}</ElButton>
    <ElButton size="small" @click="emit('quantity', '0')">{{ t('web_leaveOut') }}</ElButton>
  </form>
</template>

<style scoped>
form {
  gap: 6px;
  margin-top: 4px;
}
.el-input {
  width: 5.5rem;
}
</style>
