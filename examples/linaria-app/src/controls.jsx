import { css } from '@linaria/core';
import { styled } from '@linaria/react';
import { colors, space } from './theme.mjs';

export const icon = css`
  display: inline-block;
  animation: pulse 1s infinite alternate;
  @keyframes pulse {
    to {
      opacity: 0.2;
    }
  }
`;

export const Button = styled.button`
  padding: ${space(2)}px ${space(4)}px;
  border: 0;
  color: white;
  background: ${colors.accent};
  &:hover {
    text-decoration: underline;
  }
  .${icon} {
    margin-right: ${space(1)}px;
  }
`;

export const Level = styled.div`
  height: ${space(3)}px;
  margin-bottom: ${space(4)}px;
  background: ${colors.track};
  &::before {
    content: '';
    display: block;
    height: 100%;
    width: ${props => props.percent}%;
    background: ${props => (props.percent < 50 ? colors.danger : colors.accent)};
  }
`;
