<script setup lang="ts">
import { ElButton, ElCheckbox } from 'element-plus';
import type { RememberedNumber } from '../../api/types';
import NoticeBox from '../../components/NoticeBox.vue';
import { agreementFor } from './releaseChecks';

defineProps<{ numbers: RememberedNumber[]; asksToAgree: boolean }>();
const emit = defineEmits<{ forget: [asWritten: string] }>();
const agreed = defineModel<string[]>('agreed', { required: true });

function setAgreed(number: RememberedNumber, isAgreed: boolean) {
  const others = agreed.value.filter((agreement) => agreement !== agreementFor(number));
  agreed.value = isAgreed ? [...others, agreementFor(number)] : others;
}

function warningFor({ asWritten, sku }: RememberedNumber): string {
  return `“${asWritten}” is itself a SKU. This customer could no longer order it: they would get ${sku} instead.`;
}
</script>

<template>
  <section class="card stack">
    <h2>Remembered for this customer</h2>
    <template v-for="number in numbers" :key="number.asWritten">
      <div class="bar">
        <p class="grow long-words">Once this quote is released, “{{ number.asWritten }}” will mean {{ number.sku }}.</p>
        <ElButton
          size="small"
          :aria-label="`Do not remember ${number.asWritten}`"
          @click="emit('forget', number.asWritten)"
        >
          Do not remember
        </ElButton>
      </div>
      <NoticeBox v-if="number.replacesSku" type="warning" :text="warningFor(number)">
        <ElCheckbox
          v-if="asksToAgree"
          :model-value="agreed.includes(agreementFor(number))"
          @change="setAgreed(number, Boolean($event))"
        >
          Replace it all the same
        </ElCheckbox>
      </NoticeBox>
    </template>
  </section>
</template>

<style scoped>
.grow {
  flex-basis: 18rem;
}
</style>
